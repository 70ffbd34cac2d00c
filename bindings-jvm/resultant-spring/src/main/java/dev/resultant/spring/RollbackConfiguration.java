package dev.resultant.spring;

import java.util.Arrays;
import org.springframework.aop.Advisor;
import org.springframework.aop.PointcutAdvisor;
import org.springframework.aop.framework.Advised;
import org.springframework.aop.support.DefaultPointcutAdvisor;
import org.springframework.beans.factory.config.SmartInstantiationAwareBeanPostProcessor;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnProperty;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.transaction.interceptor.TransactionInterceptor;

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
    static SmartInstantiationAwareBeanPostProcessor resultantRollback() {
        return new SmartInstantiationAwareBeanPostProcessor() {
            /** A bean in a cycle gets its proxy here, and is passed to the next method without it. */
            @Override
            public Object getEarlyBeanReference(Object bean, String name) {
                return withRollback(bean);
            }

            @Override
            public Object postProcessAfterInitialization(Object bean, String name) {
                return withRollback(bean);
            }
        };
    }

    private static Object withRollback(Object bean) {
        if (bean instanceof Advised proxy
                && Arrays.stream(proxy.getAdvisors())
                        .noneMatch(each -> each.getAdvice() instanceof RollbackOnFailure)) {
            for (Advisor advisor : proxy.getAdvisors()) {
                if (advisor instanceof PointcutAdvisor transactional
                        && advisor.getAdvice() instanceof TransactionInterceptor transactions) {
                    proxy.addAdvisor(new DefaultPointcutAdvisor(
                            transactional.getPointcut(), new RollbackOnFailure(transactions)));
                }
            }
        }
        return bean;
    }
}
