package dev.resultant.tests.kotlin

import dev.resultant.kotlin.NativeFunctions
import dev.resultant.kotlin.Result
import dev.resultant.kotlin.at
import dev.resultant.kotlin.ok
import dev.resultant.kotlin.then
import dev.resultant.kotlin.unwrap
import org.assertj.core.api.Assertions.assertThat
import org.assertj.core.api.Assertions.assertThatThrownBy
import org.junit.jupiter.api.Test
import kotlin.io.path.Path

class NativeFunctionsTest {
    data class Line(val sku: String, val quantity: Int, val cents: Long)

    data class Order(val customer: String, val lines: List<Line>)

    private val functions = NativeFunctions.load(Path(System.getProperty("example.library")))

    private fun order(quantity: Int) = Order("ada", listOf(Line("A1", quantity, 150)))

    @Test
    fun `a function is a step`() {
        val checkOrder = functions.function("check_order")
        val refused: Result<Any?, String> = ok(order(100)).then(checkOrder).at("order")

        assertThat(functions.names()).contains("check_order")
        assertThat(ok(order(2)).then(checkOrder).unwrap()).isEqualTo(mapOf("customer" to "ada", "cents" to 300L))
        assertThat(refused.problems.single().error()).isEqualTo("at most 99 of A1 can be ordered")
        assertThat(
            functions.functionWithData("check_order")(order(100)).problems.single().error(),
        ).isInstanceOf(Map::class.java)
    }

    @Test
    fun `a resource that is missing is named`() {
        assertThatThrownBy { NativeFunctions.load(Order::class, "absent") }.hasMessageContaining("native-libs/")
    }
}
