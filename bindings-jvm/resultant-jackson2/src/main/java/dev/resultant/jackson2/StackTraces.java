package dev.resultant.jackson2;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.BeanDescription;
import com.fasterxml.jackson.databind.PropertyName;
import com.fasterxml.jackson.databind.SerializationConfig;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.ser.BeanPropertyWriter;
import com.fasterxml.jackson.databind.ser.BeanSerializerModifier;
import java.io.Serial;
import java.util.List;

/** Leaves out the stack trace of an exception that is inside an error. Anywhere else, Jackson writes it as usual. */
final class StackTraces extends BeanSerializerModifier {
    /** The attribute that is set while an error is written. */
    static final Object LEFT_OUT = StackTraces.class;

    @Serial
    private static final long serialVersionUID = 1;

    @Override
    public List<BeanPropertyWriter> changeProperties(
            SerializationConfig config, BeanDescription bean, List<BeanPropertyWriter> properties) {
        if (Throwable.class.isAssignableFrom(bean.getBeanClass())) {
            properties.replaceAll(
                    each -> each.getType().hasRawClass(StackTraceElement[].class) ? new Writer(each) : each);
        }
        return properties;
    }

    private static final class Writer extends BeanPropertyWriter {
        @Serial
        private static final long serialVersionUID = 1;

        Writer(BeanPropertyWriter usual) {
            super(usual);
        }

        private Writer(Writer same, PropertyName name) {
            super(same, name);
        }

        @Override
        protected BeanPropertyWriter _new(PropertyName name) {
            return new Writer(this, name);
        }

        @Override
        public void serializeAsField(Object bean, JsonGenerator generator, SerializerProvider context)
                throws Exception {
            if (context.getAttribute(LEFT_OUT) == null) {
                super.serializeAsField(bean, generator, context);
            }
        }
    }
}
