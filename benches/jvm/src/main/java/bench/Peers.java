package bench;

import tools.jackson.databind.cfg.PackageVersion;

/** What the table calls the libraries that Resultant is measured against. */
final class Peers {
    static final String ARROW = "Arrow 2.2.3";
    static final String JACKSON = "Jackson " + PackageVersion.VERSION;
    static final String KOTLIN_RESULT = "kotlin-result 2.3.1";
    static final String VAVR = "Vavr 0.10.7";

    private Peers() {}
}
