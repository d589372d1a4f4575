package org.mcaixi.cli;

import java.util.Map;
import org.mcaixi.Spec;
import org.mcaixi.cli.output.Console;
import org.mcaixi.envs.Domain;
import org.mcaixi.experiments.report.Figures;
import org.mcaixi.experiments.report.Table;
import picocli.CommandLine.Command;

@Command(name = "envs", description = "List the built-in environments with their sizes, defaults and optima.")
final class EnvsCommand implements Runnable {
    private final Console console;

    EnvsCommand(Console console) {
        this.console = console;
    }

    @Override
    public void run() {
        Table table = new Table(
                "name",
                "actions",
                "bits a/o/r",
                "rewards",
                "depth",
                "horizon",
                "epsilon",
                "decay",
                "random",
                "optimum");
        for (Domain domain : Domain.values()) {
            Spec spec = domain.create(0).spec();
            Map<String, Object> settings = domain.settings().asMap();
            table.add(
                    domain.id(),
                    Integer.toString(spec.actions()),
                    spec.actionBits() + "/" + spec.observationBits() + "/" + spec.rewardBits(),
                    Figures.exact(spec.minReward()) + ".." + Figures.exact(spec.maxReward()),
                    String.valueOf(settings.get("depth")),
                    String.valueOf(settings.get("horizon")),
                    String.valueOf(settings.get("epsilon")),
                    String.valueOf(settings.get("decay")),
                    Figures.exact(domain.randomReward()),
                    domain.optimum().isPresent()
                            ? Figures.exact(domain.optimum().getAsDouble())
                            : "unknown");
        }
        table.print(console.out());
    }
}
