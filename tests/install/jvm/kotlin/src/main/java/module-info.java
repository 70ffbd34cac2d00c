module app {
    requires dev.resultant;
    requires dev.resultant.kotlin;
    requires dev.resultant.kotlin.coroutines;
    requires kotlin.stdlib;
    requires kotlinx.coroutines.core;
}
