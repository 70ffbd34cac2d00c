package dev.resultant.internal.monitor;

import dev.resultant.Problems;
import dev.resultant.Severity;
import org.jspecify.annotations.Nullable;

/**
 * What the inputs of a step pass to its result: which of their problems and warnings have been read, and their watch.
 * The result's lists start with those of the inputs, joined in order, so the positions stay valid.
 */
public final class Transfer {
    ReadMarks problems = new ReadMarks();
    ReadMarks warnings = new ReadMarks();

    @Nullable
    WatchScope watch;

    Transfer() {}

    /** Follows {@code lenient}, which appends the problems to the warnings. */
    void moveProblemsToWarnings() {
        warnings.append(problems.size, problems.read, problems.origin);
        problems = new ReadMarks();
    }

    /** Follows {@code strict}, which keeps the notes and turns each warning into a new, unread problem. */
    void moveWarningsToProblems(Problems<String> warningsAndNotes) {
        ReadMarks notes = new ReadMarks();
        for (int i = 0; i < warningsAndNotes.size(); i++) {
            if (warningsAndNotes.get(i).severity() == Severity.NOTE) {
                notes.appendOne(warnings, i);
            } else {
                problems.appendUnread(1, null);
            }
        }
        warnings = notes;
    }
}
