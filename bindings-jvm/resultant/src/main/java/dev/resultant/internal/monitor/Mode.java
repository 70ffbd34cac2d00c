package dev.resultant.internal.monitor;

import dev.resultant.Problems;
import dev.resultant.internal.support.Log;

/** What the monitor reports: nothing, unread problems and warnings, or those and unchecked successes too. */
public enum Mode {
    OFF,
    LOSSES,
    ALL;

    /** The {@link Parts} that this mode expects a program to read, of a result with these lists. */
    int partsToRead(Problems<?> problems, Problems<String> warnings) {
        if (this == OFF) {
            return 0;
        }
        int unchecked = this == ALL ? Parts.CHECK : 0;
        return (problems.isEmpty() ? unchecked : Parts.PROBLEMS) | (warnings.isEmpty() ? 0 : Parts.WARNINGS);
    }

    /** The mode that the system property or the environment variable sets for the whole program. */
    static Mode configured() {
        String property = System.getProperty("resultant.monitor");
        String setting = property != null ? property : System.getenv("RESULTANT_MONITOR");
        return switch (setting == null ? "" : setting) {
            case "", "0" -> OFF;
            case "1" -> LOSSES;
            case "all" -> ALL;
            default -> {
                Log.warn((property != null ? "resultant.monitor" : "RESULTANT_MONITOR") + " is \"" + setting
                        + "\", not 0, 1 or all, so the monitor is off");
                yield OFF;
            }
        };
    }
}
