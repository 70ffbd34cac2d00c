package dev.resultant.jackson3;

import static java.util.Objects.requireNonNull;

import dev.resultant.Dialect;
import tools.jackson.core.Version;
import tools.jackson.core.util.VersionUtil;
import tools.jackson.databind.JacksonModule;

/**
 * Maps the Java and the Kotlin {@code Result}, {@code Problem} and {@code Problems}. {@code findAndAddModules}
 * finds it.
 *
 * <p>It reads both dialects. One writer can choose its own with {@code withAttribute(Dialect.class, dialect)}.
 */
public final class ResultantModule extends JacksonModule {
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
        return "resultant-jackson3";
    }

    @Override
    public Version version() {
        String version = getClass().getPackage().getImplementationVersion();
        return VersionUtil.parseVersion(version, "dev.resultant", getModuleName());
    }

    @Override
    public void setupModule(SetupContext context) {
        context.addSerializers(new ResultSerializer.Finder(dialect));
        context.addDeserializers(new ResultDeserializer.Finder());
        context.addSerializerModifier(new StackTraces());
    }
}
