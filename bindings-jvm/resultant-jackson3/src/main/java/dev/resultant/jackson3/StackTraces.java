package dev.resultant.jackson3;

import java.io.Serial;
import java.util.List;
import tools.jackson.core.JsonGenerator;
import tools.jackson.databind.BeanDescription;
import tools.jackson.databind.PropertyName;
import tools.jackson.databind.SerializationConfig;
import tools.jackson.databind.SerializationContext;
import tools.jackson.databind.ser.BeanPropertyWriter;
import tools.jackson.databind.ser.ValueSerializerModifier;

/** Leaves out the stack trace of an exception that is inside an error. Anywhere else, Jackson writes it as usual. */
final class StackTraces extends ValueSerializerModifier {
    /** The attribute that is set while an error is written. */
    static final Object LEFT_OUT = StackTraces.class;

    @Serial
    private static final long serialVersionUID = 1;

    @Override
    public List<BeanPropertyWriter> changeProperties(
            SerializationConfig config, BeanDescription.Supplier bean, List<BeanPropertyWriter> properties) {
        if (Throwable.class.isAssignableFrom(bean.getBeanClass())) {
            properties.replaceAll(
                    each -> each.getType().hasRawClass(StackTraceElement[].class) ? new Writer(each) : each);
        }
        return properties;
    }

    private static final class Writer extends BeanPropertyWriter {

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
        public void serializeAsProperty(Object bean, JsonGenerator generator, SerializationContext context)
                throws Exception {
            if (context.getAttribute(LEFT_OUT) == null) {
                super.serializeAsProperty(bean, generator, context);
            }
        }
    }
}
