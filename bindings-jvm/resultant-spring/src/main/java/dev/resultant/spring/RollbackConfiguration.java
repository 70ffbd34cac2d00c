package dev.resultant.spring;

import dev.resultant.Err;
import dev.resultant.internal.codec.Shape;
import java.util.concurrent.CompletableFuture;
import org.aopalliance.intercept.MethodInterceptor;
import org.aopalliance.intercept.MethodInvocation;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.Advisor;
import org.springframework.aop.PointcutAdvisor;
import org.springframework.aop.framework.Advised;
import org.springframework.aop.support.DefaultPointcutAdvisor;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnProperty;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.transaction.interceptor.TransactionAspectSupport;
import org.springframework.transaction.interceptor.TransactionInterceptor;
import org.springframework.transaction.support.TransactionSynchronizationManager;

/** Rolls back a transactional method that returns a failure. */
@Configuration(proxyBeanMethods = false)
@ConditionalOnClass(name = "org.springframework.transaction.interceptor.TransactionAspectSupport")
@ConditionalOnProperty(name = "resultant.transactions.rollback", havingValue = "true")
final class RollbackConfiguration {
    /**
     * It runs after the proxy is made, and adds to the end of its chain, which is the only place that is sure to be
     * inside the transaction.
     */
    @Bean
    static BeanPostProcessor resultantRollback() {
        return new BeanPostProcessor() {
            @Override
            public Object postProcessAfterInitialization(Object bean, String name) {
                if (bean instanceof Advised proxy) {
                    for (Advisor advisor : proxy.getAdvisors()) {
                        if (advisor instanceof PointcutAdvisor transactional
                                && advisor.getAdvice() instanceof TransactionInterceptor) {
                            proxy.addAdvisor(
                                    new DefaultPointcutAdvisor(transactional.getPointcut(), new RollbackOnFailure()));
                        }
                    }
                }
                return bean;
            }
        };
    }

    private static final class RollbackOnFailure implements MethodInterceptor {
        @Override
        public @Nullable Object invoke(MethodInvocation call) throws Throwable {
            Object returned = call.proceed();
            Object body = returned instanceof CompletableFuture<?> future && !future.isCompletedExceptionally()
                    ? future.getNow(null)
                    : returned;
            // Kotlin's suspend functions and reactive methods have no transaction on the thread.
            if (Shape.asResult(body) instanceof Err && TransactionSynchronizationManager.isActualTransactionActive()) {
                TransactionAspectSupport.currentTransactionStatus().setRollbackOnly();
            }
            return returned;
        }
    }
}
