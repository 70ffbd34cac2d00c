package dev.resultant.spring;

import dev.resultant.internal.http.Answer;
import java.util.List;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnProperty;
import org.springframework.boot.autoconfigure.condition.ConditionalOnWebApplication;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;
import org.springframework.core.env.Environment;
import org.springframework.web.servlet.HandlerExceptionResolver;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;
import org.springframework.web.servlet.function.support.HandlerFunctionAdapter;
import org.springframework.web.servlet.mvc.method.annotation.ExceptionHandlerExceptionResolver;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerAdapter;

/** Puts the handling of results ahead of Spring MVC's own handling of return values. */
@Configuration(proxyBeanMethods = false)
@ConditionalOnWebApplication(type = ConditionalOnWebApplication.Type.SERVLET)
@ConditionalOnClass(name = "org.springframework.web.servlet.DispatcherServlet")
@ConditionalOnProperty(name = "resultant.http.enabled", matchIfMissing = true)
@Import(OpenApiConfiguration.class)
final class MvcConfiguration {
    @Bean
    ProblemWriter resultantProblemWriter(ObjectProvider<ProblemStatus> statuses, Environment settings) {
        int limit = settings.getProperty("resultant.http.limit", Integer.class, Answer.DEFAULT_LIMIT);
        Answer.checkAtStart(limit);
        return new ProblemWriter(statuses.getIfAvailable(() -> problems -> null), limit);
    }

    @Bean
    KnownExceptions resultantKnownExceptions() {
        return new KnownExceptions();
    }

    @Bean
    RouterResults resultantRouterResults(
            ObjectProvider<HandlerFunctionAdapter> usual, ProblemWriter writer, KnownExceptions known) {
        return new RouterResults(usual.getIfUnique(HandlerFunctionAdapter::new), writer, known);
    }

    /** A handler that is added in the usual way would come after Spring's, which accepts any body. */
    @Bean
    static BeanPostProcessor resultantReturnValues(
            ObjectProvider<ProblemWriter> writer, ObjectProvider<KnownExceptions> known) {
        return new BeanPostProcessor() {
            @Override
            public Object postProcessAfterInitialization(Object bean, String name) {
                if (bean instanceof RequestMappingHandlerAdapter adapter) {
                    adapter.setReturnValueHandlers(ResultHandler.before(
                            adapter.getReturnValueHandlers(), writer.getObject(), known.getObject()::includes));
                }
                return bean;
            }
        };
    }

    /** The application's own exception handlers stay first. */
    @Bean
    WebMvcConfigurer resultantExceptions(ProblemWriter writer, KnownExceptions known, ApplicationContext beans) {
        return new WebMvcConfigurer() {
            @Override
            public void extendHandlerExceptionResolvers(List<HandlerExceptionResolver> resolvers) {
                int place = 0;
                for (int i = 0; i < resolvers.size(); i++) {
                    if (resolvers.get(i) instanceof ExceptionHandlerExceptionResolver own) {
                        place = i + 1;
                        known.add(own);
                        // What a handler returns is its answer, so no exception in it is handled again.
                        var handlers = own.getReturnValueHandlers();
                        own.setReturnValueHandlers(ResultHandler.before(
                                handlers == null ? null : handlers.getHandlers(),
                                writer,
                                (thrown, controller) -> false));
                    }
                }
                var requests = new RequestProblems(new JsonNames(beans), new Wording(beans));
                resolvers.add(place, new ProblemResolver(writer, requests, known, resolvers));
            }
        };
    }
}
