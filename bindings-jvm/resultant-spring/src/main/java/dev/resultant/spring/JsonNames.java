package dev.resultant.spring;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.resultant.internal.http.Jackson2Names;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiFunction;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.util.ClassUtils;

/** Gives a bean's property the name that the application's Jackson reads it by, or "" if it is unwrapped. */
final class JsonNames implements BiFunction<Class<?>, String, String> {
    private final BeanFactory beans;
    private final Map<Class<?>, Map<String, String>> byClass = new ConcurrentHashMap<>();

    JsonNames(BeanFactory beans) {
        this.beans = beans;
    }

    @Override
    public String apply(Class<?> type, String property) {
        return byClass.computeIfAbsent(type, this::find).getOrDefault(property, property);
    }

    private Map<String, String> find(Class<?> type) {
        Map<String, String> names = new LinkedHashMap<>();
        ClassLoader loader = getClass().getClassLoader();
        if (ClassUtils.isPresent("tools.jackson.databind.ObjectMapper", loader)) {
            Jackson3.add(beans, type, names);
        }
        if (names.isEmpty() && ClassUtils.isPresent("com.fasterxml.jackson.databind.ObjectMapper", loader)) {
            Jackson2.add(beans, type, names);
        }
        return names;
    }

    private static final class Jackson2 {
        static void add(BeanFactory beans, Class<?> type, Map<String, String> names) {
            var mapper = beans.getBeanProvider(com.fasterxml.jackson.databind.ObjectMapper.class)
                    .getIfUnique();
            if (mapper != null) {
                names.putAll(Jackson2Names.of(mapper, type));
            }
        }
    }

    private static final class Jackson3 {
        static void add(BeanFactory beans, Class<?> type, Map<String, String> names) {
            var mapper = beans.getBeanProvider(tools.jackson.databind.ObjectMapper.class)
                    .getIfUnique();
            if (mapper != null) {
                var classes = mapper.deserializationConfig()
                        .classIntrospectorInstance()
                        .forOperation(mapper.deserializationConfig());
                var bean = mapper.constructType(type);
                for (var property : classes.introspectForDeserialization(bean, classes.introspectClassAnnotations(bean))
                        .findProperties()) {
                    var member = property.getPrimaryMember();
                    names.put(
                            property.getInternalName(),
                            member != null && member.hasAnnotation(JsonUnwrapped.class) ? "" : property.getName());
                }
            }
        }
    }
}
