package dev.resultant.spring;

import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.Arrays;
import java.util.List;
import org.springframework.beans.factory.InitializingBean;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnProperty;
import org.springframework.boot.autoconfigure.condition.ConditionalOnWebApplication;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.core.ResolvableType;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.web.service.annotation.HttpExchange;

/** Warns at start-up of the parts of Spring that take a result for its JSON, and not for a value or problem details. */
@Configuration(proxyBeanMethods = false)
@ConditionalOnProperty(name = "resultant.http.enabled", matchIfMissing = true)
@ConditionalOnClass(name = "org.springframework.web.service.annotation.HttpExchange")
final class WarningConfiguration {
    @Bean
    @ConditionalOnWebApplication(type = ConditionalOnWebApplication.Type.REACTIVE)
    InitializingBean resultantWebFluxWarning() {
        return () ->
                warn("WebFlux does not unwrap results: an Err that an endpoint returns is sent with the status 200,"
                        + " and with the server's own messages in it. Call unwrap(), and answer the ProblemException in an"
                        + " @ExceptionHandler. Then set resultant.http.enabled=false, which ends this warning.");
    }

    @Bean
    static BeanPostProcessor resultantClientWarning() {
        return new BeanPostProcessor() {
            @Override
            public Object postProcessAfterInitialization(Object bean, String name) {
                List<String> methods = Proxy.isProxyClass(bean.getClass()) ? resultExchanges(bean) : List.of();
                if (!methods.isEmpty()) {
                    warn("These methods of an HTTP interface return a result: " + String.join(", ", methods)
                            + ". They can read only a result's own JSON, and misread the bare values and problem"
                            + " details that Resultant's servers send. Return the value's type, and read a 422 with"
                            + " Result.fromProblemDetails.");
                }
                return bean;
            }
        };
    }

    private static List<String> resultExchanges(Object proxy) {
        return Arrays.stream(proxy.getClass().getInterfaces())
                .flatMap(type -> Arrays.stream(type.getMethods()))
                .filter(method ->
                        returnsResult(method) && AnnotatedElementUtils.hasAnnotation(method, HttpExchange.class))
                .map(method -> method.getDeclaringClass().getSimpleName() + "." + method.getName())
                .distinct()
                .sorted()
                .toList();
    }

    /** The result may be inside one wrapper, such as an entity. A suspend function has it in its last parameter. */
    private static boolean returnsResult(Method method) {
        int last = method.getParameterCount() - 1;
        boolean suspends =
                last >= 0 && method.getParameterTypes()[last].getName().equals("kotlin.coroutines.Continuation");
        ResolvableType type = suspends
                ? ResolvableType.forMethodParameter(method, last).getGeneric(0)
                : ResolvableType.forMethodReturnType(method);
        return !method.isDefault()
                && (ValueType.isResult(type.toClass())
                        || (!Iterable.class.isAssignableFrom(type.toClass())
                                && ValueType.isResult(type.getGeneric(0).toClass())));
    }

    private static void warn(String message) {
        System.getLogger("dev.resultant").log(System.Logger.Level.WARNING, message);
    }
}
