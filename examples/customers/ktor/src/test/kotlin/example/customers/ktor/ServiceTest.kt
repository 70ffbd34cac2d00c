package example.customers.ktor

import dev.resultant.tests.support.Exchanges
import dev.resultant.tests.support.Http
import example.customers.domain.CustomerStore
import kotlinx.coroutines.runBlocking
import org.junit.jupiter.api.AfterEach
import org.junit.jupiter.api.DynamicTest
import org.junit.jupiter.api.TestFactory
import java.util.stream.Stream

class ServiceTest {
    private val service = server(0, CustomerStore(DATABASE)).start()

    @AfterEach
    fun stop() = service.stop(0, 0)

    @TestFactory
    fun exchanges(): Stream<DynamicTest> =
        Exchanges.replay(Http(runBlocking { service.engine.resolvedConnectors().single().port }), DATABASE)
}
