/** A host that embeds the agent. */
module example.host {
    requires org.mcaixi;
}
