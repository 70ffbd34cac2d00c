package dev.resultant.tests.frameworks;

import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;

/** Captures a generic type, for whichever framework is under test. */
abstract class Generic<T> {
    final Type type() {
        return ((ParameterizedType) getClass().getGenericSuperclass()).getActualTypeArguments()[0];
    }
}
