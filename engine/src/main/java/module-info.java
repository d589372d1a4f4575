/** The MC-AIXI(FAC-CTW) agent. Start at {@link org.mcaixi.Agent}. */
module org.mcaixi {
    requires transitive org.agrona;
    requires static transitive org.jspecify;

    exports org.mcaixi;
    exports org.mcaixi.spi;
    exports org.mcaixi.io to
            org.mcaixi.envs,
            org.mcaixi.experiments;
    exports org.mcaixi.settings to
            org.mcaixi.experiments;
    exports org.mcaixi.random to
            org.mcaixi.envs,
            org.mcaixi.experiments;
}
