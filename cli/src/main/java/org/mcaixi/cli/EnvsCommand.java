package org.mcaixi.cli;

import java.util.Map;
import java.util.stream.Collectors;
import org.mcaixi.Field;
import org.mcaixi.Spec;
import org.mcaixi.cli.output.Console;
import org.mcaixi.envs.Domain;
import org.mcaixi.envs.Host;
import org.mcaixi.envs.Task;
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
        domains().print(console.out());
        console.out().println();
        tasks().print(console.out());
        console.out().println();
        hosts().print(console.out());
    }

    private static Table domains() {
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
                    bits(spec),
                    rewards(spec),
                    String.valueOf(settings.get("depth")),
                    String.valueOf(settings.get("horizon")),
                    String.valueOf(settings.get("epsilon")),
                    String.valueOf(settings.get("decay")),
                    Figures.exact(domain.randomReward()),
                    domain.optimum().isPresent()
                            ? Figures.exact(domain.optimum().getAsDouble())
                            : "unknown");
        }
        return table;
    }

    private static Table tasks() {
        Table table = new Table("task", "actions", "bits a/o/r", "rewards", "cycles", "score", "random", "optimum");
        for (Task task : Task.values()) {
            Spec spec = task.create(0).spec();
            table.add(
                    task.id(),
                    Integer.toString(spec.actions()),
                    bits(spec),
                    rewards(spec),
                    Long.toString(task.cycles()),
                    spec.hasEpisodes() ? "return" : "reward",
                    Figures.exact(task.randomScore()),
                    Figures.exact(task.optimum()));
        }
        return table;
    }

    private static Table hosts() {
        Table table = new Table("host", "actions", "fields", "cycles", "random", "rule");
        for (Host host : Host.values()) {
            Spec spec = host.create(0).spec();
            table.add(
                    host.id(),
                    Integer.toString(spec.actions()),
                    spec.fields().stream().map(Field::name).collect(Collectors.joining(", ")),
                    Long.toString(host.cycles()),
                    Figures.exact(host.randomScore()),
                    Figures.exact(host.ruleScore()));
        }
        return table;
    }

    private static String bits(Spec spec) {
        return spec.actionBits() + "/" + spec.observationBits() + "/" + spec.rewardBits();
    }

    private static String rewards(Spec spec) {
        return Figures.exact(spec.minReward()) + ".." + Figures.exact(spec.maxReward());
    }
}
