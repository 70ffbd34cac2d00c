package dev.resultant.internal.monitor;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.invoke.MutableCallSite;

/** Says whether the monitor is on, at no cost to a program that never turns it on. */
public final class MonitorSwitch {
    /** The mode for results that are made outside any watch. */
    static final Mode PROGRAM_MODE = Mode.configured();

    /**
     * The target of this call site is changed once, by the first watch. The JIT treats the target as a constant, and
     * recompiles if it changes. Testing an ordinary field would stop it from removing a chain's intermediate objects.
     */
    private static final MutableCallSite EVER_WATCHED = new MutableCallSite(MethodType.methodType(void.class));

    private static final MethodHandle NEVER = EVER_WATCHED.getTarget();

    private static volatile int openWatches;

    private MonitorSwitch() {}

    public static boolean isOn() {
        return PROGRAM_MODE != Mode.OFF || (EVER_WATCHED.getTarget() != NEVER && openWatches > 0);
    }

    /** Call this with 1 when a watch opens, and with -1 when it closes. */
    static synchronized void countWatch(int change) {
        openWatches = openWatches + change;
        if (EVER_WATCHED.getTarget() == NEVER) {
            EVER_WATCHED.setTarget(MethodHandles.empty(NEVER.type()));
            MutableCallSite.syncAll(new MutableCallSite[] {EVER_WATCHED});
        }
    }
}
