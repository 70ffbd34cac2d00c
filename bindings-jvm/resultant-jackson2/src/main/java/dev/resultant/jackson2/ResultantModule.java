package dev.resultant.jackson2;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.Version;
import com.fasterxml.jackson.core.util.VersionUtil;
import com.fasterxml.jackson.databind.Module;
import dev.resultant.Dialect;

/**
 * Maps the Java and the Kotlin {@code Result}, {@code Problem} and {@code Problems}. {@code findAndRegisterModules}
 * finds it.
 *
 * <p>It reads both dialects. One writer can choose its own with {@code withAttribute(Dialect.class, dialect)}.
 */
public final class ResultantModule extends Module {
    private final Dialect dialect;

    /** A module that writes the standard dialect. */
    public ResultantModule() {
        this(Dialect.STANDARD);
    }

    /** A module that writes {@code dialect}. Register it after those that are found, since the last one wins. */
    public ResultantModule(Dialect dialect) {
        this.dialect = requireNonNull(dialect, "dialect");
    }

    @Override
    public String getModuleName() {
        return "resultant-jackson2";
    }

    @Override
    public Version version() {
        String version = getClass().getPackage().getImplementationVersion();
        return VersionUtil.parseVersion(version, "dev.resultant", getModuleName());
    }

    /** The id differs by dialect, because Jackson ignores a module whose id it has seen already. */
    @Override
    public Object getTypeId() {
        return getClass().getName() + ":" + dialect;
    }

    @Override
    public void setupModule(SetupContext context) {
        context.addSerializers(new ResultSerializer.Finder(dialect));
        context.addDeserializers(new ResultDeserializer.Finder());
        context.addBeanSerializerModifier(new StackTraces());
    }
}
