package dev.resultant.tests.frameworks;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.annotation.JsonProperty;
import dev.resultant.Problem;
import dev.resultant.Result;
import dev.resultant.kotlin.MakeKt;
import dev.resultant.validation.BeanValidation;
import dev.resultant.validation.ResultExtractor;
import jakarta.validation.Valid;
import jakarta.validation.Validation;
import jakarta.validation.Validator;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.Size;
import java.time.DayOfWeek;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class BeanValidationTest {
    private static final Validator validator = Validation.byDefaultProvider()
            .configure()
            .addValueExtractor(new ResultExtractor.ForKotlin())
            .buildValidatorFactory()
            .getValidator();

    private static final BeanValidation PLAIN = BeanValidation.of(validator);
    private static final Pet BAD = new Pet("");

    record Pet(
            @JsonProperty("pet_name") @NotBlank(message = "is blank")
            String name) {}

    record Owner(@JsonProperty("all_pets") List<@Valid Pet> pets) {}

    private static List<String> lines(Result<?, String> result) {
        return result.problems().stream().map(Problem::toString).toList();
    }

    @Test
    void theManualsSample() {
        BeanValidation validation = BeanValidation.of(validator).withJsonNames();
        Result<Owner, String> checked = validation.validate(new Owner(List.of(new Pet("Rex"), new Pet(""))));
        // error[NotBlank]: all_pets[1].pet_name: is blank

        assertThat(lines(checked)).containsExactly("error[NotBlank]: all_pets[1].pet_name: is blank");
        Pet good = new Pet("Rex");
        assertThat(validation.validate(good).unwrap()).isSameAs(good);
    }

    @Test
    void theOrderIsThatOfThePathsAndThenOfTheCodes() {
        record Twice(
                @Size(min = 2) @NotBlank String b, @Min(1) int a) {}

        assertThat(PLAIN.validate(new Twice("", 0)).problems().stream().map(Problem::code))
                .containsExactly("Min", "NotBlank", "Size");
        assertThat(PLAIN.validate(new Owner(Collections.nCopies(12, BAD))).problems().stream()
                        .map(Problem::path))
                .isEqualTo(IntStream.range(0, 12)
                        .mapToObj(i -> List.<Object>of("pets", i, "name"))
                        .toList());
    }

    @SuppressWarnings("ArrayRecordComponent") // An array has its own kind of path.
    record Containers(
            @Valid Pet[] array,
            Map<DayOfWeek, List<@Valid Pet>> days,
            Map<@NotBlank(message = "is blank") String, @NotBlank(message = "is blank") String> labels,
            Map<Integer, @Valid Pet> numbered,
            Optional<@Valid Pet> optional,
            Set<@Valid Pet> set) {}

    @Test
    void indexesAndKeysAreInThePathAndAnItemOfASetIsNotGuessed() {
        var all = new Containers(
                new Pet[] {BAD},
                Map.of(DayOfWeek.MONDAY, List.of(BAD)),
                Map.of(" ", ""),
                Map.of(7, BAD),
                Optional.of(BAD),
                Set.of(BAD));

        assertThat(lines(PLAIN.withJsonNames().validate(all)))
                .containsExactly(
                        "error[NotBlank]: array[0].pet_name: is blank",
                        "error[NotBlank]: days.MONDAY[0].pet_name: is blank",
                        "error[NotBlank]: labels[\" \"]: invalid key: is blank",
                        "error[NotBlank]: labels[\" \"]: is blank",
                        "error[NotBlank]: numbered[7].pet_name: is blank",
                        "error[NotBlank]: optional.pet_name: is blank",
                        "error[NotBlank]: set: pet_name: is blank");
    }

    static class Base {
        @Valid
        private final Object inner = new Owner(List.of(BAD));

        @JsonProperty("in")
        Object getInner() {
            return inner;
        }
    }

    @Test
    void namesComeFromTheClassesOfTheObjectsOnThePath() {
        assertThat(PLAIN.withJsonNames()
                        .validate(new Base() {})
                        .problems()
                        .get(0)
                        .path())
                .containsExactly("in", "all_pets", 0, "pet_name");
        assertThat(PLAIN.withNames((type, name) -> name.equals("inner") ? "" : type.getSimpleName())
                        .validate(new Base())
                        .problems()
                        .get(0)
                        .path())
                .containsExactly("Owner", 0, "Pet");
    }

    record Results(
            @Valid Result<Pet, String> a,
            Result<@Valid Owner, String> b,
            Result<@Min(value = 1, message = "is low") Integer, String> c,
            Result<@Valid Pet, String> failed,
            dev.resultant.kotlin.Result<@Valid Owner, String> kotlin) {}

    @Test
    @SuppressWarnings("unchecked")
    void theValueOfASuccessIsValidated() {
        Owner owner = new Owner(List.of(BAD));
        var all = new Results(Result.ok(BAD), Result.ok(owner), Result.ok(0), Result.problem("p"), MakeKt.ok(owner));

        assertThat(lines(PLAIN.withJsonNames().validate(all)))
                .containsExactly(
                        "error[NotBlank]: a.value.pet_name: is blank",
                        "error[NotBlank]: b.value.all_pets[0].pet_name: is blank",
                        "error[Min]: c.value: is low",
                        "error[NotBlank]: kotlin.value.all_pets[0].pet_name: is blank");
    }

    @Test
    void withoutItsExtractorAResultIsPassedOverInSilence() {
        record Holder(@Valid dev.resultant.kotlin.Result<Pet, ?> pet) {}
        @SuppressWarnings("unchecked") // Kotlin's `Nothing` makes the type raw in Java.
        Holder holder = new Holder(MakeKt.ok(BAD));

        try (var factory = Validation.buildDefaultValidatorFactory()) {
            assertThat(factory.getValidator().validate(holder)).isEmpty();
        }
        assertThat(validator.validate(holder)).hasSize(1);
    }

    interface Later {}

    record Staged(@NotBlank(groups = Later.class) String name) {}

    static final class Shop {
        void adopt(@Valid Pet pet) {}
    }

    @Test
    void groupsAndTheViolationsOfAMethod() throws NoSuchMethodException {
        assertThat(PLAIN.validate(new Staged("")).isOk()).isTrue();
        assertThat(PLAIN.validate(new Staged(""), Later.class).problems()).hasSize(1);

        var violations = validator
                .forExecutables()
                .validateParameters(new Shop(), Shop.class.getDeclaredMethod("adopt", Pet.class), new Object[] {BAD});
        assertThat(PLAIN.withJsonNames().problems(violations).get(0).path()).containsExactly("pet", "pet_name");
    }
}
