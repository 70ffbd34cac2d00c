package dev.resultant.spring;

import dev.resultant.Err;
import dev.resultant.internal.http.Bodies;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.aopalliance.intercept.MethodInterceptor;
import org.aopalliance.intercept.MethodInvocation;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.support.AopUtils;
import org.springframework.http.HttpEntity;
import org.springframework.transaction.TransactionStatus;
import org.springframework.transaction.interceptor.TransactionAspectSupport;
import org.springframework.transaction.interceptor.TransactionAttribute;
import org.springframework.transaction.interceptor.TransactionAttributeSource;
import org.springframework.transaction.interceptor.TransactionInterceptor;
import org.springframework.transaction.support.TransactionSynchronizationManager;
import org.springframework.util.ClassUtils;
import org.springframework.web.servlet.function.EntityResponse;

/** Marks the transaction for rollback when the method that it surrounds returns a failure. */
final class RollbackOnFailure implements MethodInterceptor {
    private static final boolean HAS_WEB = isPresent("org.springframework.http.HttpEntity");
    private static final boolean HAS_MVC = isPresent("org.springframework.web.servlet.function.EntityResponse");

    private final TransactionInterceptor transactions;

    RollbackOnFailure(TransactionInterceptor transactions) {
        this.transactions = transactions;
    }

    @Override
    public @Nullable Object invoke(MethodInvocation call) throws Throwable {
        Object returned = call.proceed();
        // Kotlin's suspend functions and reactive methods have no transaction on the thread.
        if (isFailure(returned) && TransactionSynchronizationManager.isActualTransactionActive()) {
            TransactionStatus status = TransactionAspectSupport.currentTransactionStatus();
            // A look-up that joined its caller's transaction wrote nothing, so the caller may recover and commit.
            if (status.isNewTransaction() || status.hasSavepoint() || !isReadOnly(call)) {
                status.setRollbackOnly();
            }
        }
        return returned;
    }

    private boolean isReadOnly(MethodInvocation call) {
        TransactionAttributeSource source = transactions.getTransactionAttributeSource();
        Object target = call.getThis();
        TransactionAttribute declared = source == null
                ? null
                : source.getTransactionAttribute(
                        call.getMethod(), target == null ? null : AopUtils.getTargetClass(target));
        return declared != null && declared.isReadOnly();
    }

    private static boolean isFailure(@Nullable Object returned) {
        if (returned instanceof CompletableFuture<?> future) {
            return !future.isCompletedExceptionally() && isFailure(future.getNow(null));
        }
        if (returned instanceof Optional<?> optional) {
            return isFailure(optional.orElse(null));
        }
        if (HAS_WEB && returned instanceof HttpEntity<?> entity) {
            return isFailure(entity.getBody());
        }
        if (HAS_MVC && returned instanceof EntityResponse<?> response) {
            return isFailure(response.entity());
        }
        return Bodies.asResult(returned) instanceof Err;
    }

    private static boolean isPresent(String className) {
        return ClassUtils.isPresent(className, RollbackOnFailure.class.getClassLoader());
    }
}
