package dev.resultant.micronaut;

import dev.resultant.internal.http.Jackson2Names;
import io.micronaut.context.BeanContext;
import io.micronaut.core.annotation.AnnotatedElement;
import io.micronaut.core.annotation.AnnotationMetadata;
import io.micronaut.core.beans.BeanIntrospection;
import io.micronaut.core.beans.BeanIntrospector;
import io.micronaut.core.reflect.ClassUtils;
import io.micronaut.core.reflect.InstantiationUtils;
import io.micronaut.json.JsonMapper;
import io.micronaut.serde.annotation.Serdeable;
import io.micronaut.serde.config.SerdeConfiguration;
import io.micronaut.serde.config.naming.PropertyNamingStrategy;
import jakarta.inject.Singleton;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiFunction;
import java.util.stream.Stream;

/** Gives a bean's property the name that the application's mapper reads it by, or "" if it is unwrapped. */
@Singleton
final class JsonNames implements BiFunction<Class<?>, String, String> {
    private final BeanContext beans;
    private final Map<Class<?>, Map<String, String>> byClass = new ConcurrentHashMap<>();

    JsonNames(BeanContext beans) {
        this.beans = beans;
    }

    @Override
    public String apply(Class<?> type, String property) {
        return byClass.computeIfAbsent(type, this::find).getOrDefault(property, property);
    }

    /** Whether the JSON of {@code type} has a member of this name. */
    boolean declares(Class<?> type, String member) {
        // The platform's classes, such as String and Optional, are not mapped by their properties.
        return !type.getName().startsWith("java.")
                && byClass.computeIfAbsent(type, this::find).containsValue(member);
    }

    /** Each mapper has a class of its own here, since the other may not be on the class path. */
    private Map<String, String> find(Class<?> type) {
        boolean isDatabind = beans.findBean(JsonMapper.class)
                .filter(mapper -> mapper.getClass().getName().startsWith("io.micronaut.jackson."))
                .isPresent();
        if (isDatabind) {
            return Databind.names(beans, type);
        }
        return ClassUtils.isPresent("io.micronaut.serde.Serde", beans.getClassLoader())
                ? Serialization.names(beans, type)
                : Map.of();
    }

    private static final class Databind {
        static Map<String, String> names(BeanContext beans, Class<?> type) {
            return Jackson2Names.of(beans.getBean(com.fasterxml.jackson.databind.ObjectMapper.class), type);
        }
    }

    private static final class Serialization {
        private static final List<String> NAMING = List.of(
                "com.fasterxml.jackson.annotation.JsonProperty",
                "com.fasterxml.jackson.annotation.JsonSetter",
                "jakarta.json.bind.annotation.JsonbProperty");

        static Map<String, String> names(BeanContext beans, Class<?> type) {
            Map<String, String> names = new HashMap<>();
            BeanIntrospection<?> bean =
                    BeanIntrospector.SHARED.findIntrospection(type).orElse(null);
            if (bean != null) {
                PropertyNamingStrategy usual = strategy(beans, bean)
                        .or(() -> beans.findBean(SerdeConfiguration.class)
                                .map(SerdeConfiguration::getPropertyNamingStrategy))
                        .orElse(PropertyNamingStrategy.IDENTITY);
                List<AnnotatedElement> properties = Stream.<AnnotatedElement>concat(
                                Stream.of(bean.getConstructorArguments()), bean.getBeanProperties().stream())
                        .toList();
                properties.forEach(each -> given(each).ifPresent(name -> names.putIfAbsent(each.getName(), name)));
                properties.forEach(each -> names.putIfAbsent(
                        each.getName(),
                        strategy(beans, each.getAnnotationMetadata())
                                .orElse(usual)
                                .translate(each)));
            }
            return names;
        }

        private static Optional<String> given(AnnotatedElement property) {
            AnnotationMetadata annotations = property.getAnnotationMetadata();
            if (annotations.hasAnnotation("com.fasterxml.jackson.annotation.JsonUnwrapped")) {
                return Optional.of("");
            }
            return NAMING.stream()
                    .flatMap(annotation -> annotations.stringValue(annotation).stream())
                    .filter(name -> !name.isEmpty())
                    .findFirst();
        }

        private static Optional<PropertyNamingStrategy> strategy(BeanContext beans, AnnotationMetadata annotations) {
            return annotations
                    .stringValue("com.fasterxml.jackson.databind.annotation.JsonNaming")
                    // Micronaut has a strategy of the same simple name for each of Jackson's.
                    .map(name -> name.replaceFirst(".*[.$]", PropertyNamingStrategy.class.getPackageName() + "."))
                    .or(() -> annotations.stringValue(Serdeable.Deserializable.class, "naming"))
                    .or(() -> annotations.stringValue(Serdeable.class, "naming"))
                    .flatMap(name -> PropertyNamingStrategy.forName(name).or(() -> own(beans, name)));
        }

        private static Optional<PropertyNamingStrategy> own(BeanContext beans, String className) {
            return ClassUtils.forName(className, beans.getClassLoader())
                    .<Object>flatMap(type -> beans.findBean(type)
                            .<Object>map(bean -> bean)
                            .or(() -> InstantiationUtils.tryInstantiate(type)))
                    .map(PropertyNamingStrategy.class::cast);
        }
    }
}
