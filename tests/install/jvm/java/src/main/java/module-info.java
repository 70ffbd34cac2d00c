module app {
    requires dev.resultant;
}
