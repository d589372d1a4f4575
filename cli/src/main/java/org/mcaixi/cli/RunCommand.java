package org.mcaixi.cli;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.mcaixi.cli.input.BadInputException;
import org.mcaixi.cli.input.Environments;
import org.mcaixi.cli.output.Backups;
import org.mcaixi.cli.output.Console;
import org.mcaixi.cli.output.FileLocks;
import org.mcaixi.cli.output.Json;
import org.mcaixi.cli.output.OutputFiles;
import org.mcaixi.cli.output.ProgressView;
import org.mcaixi.cli.output.RunView;
import org.mcaixi.cli.output.Snapshots;
import org.mcaixi.cli.output.Summary;
import org.mcaixi.cli.output.WatchView;
import org.mcaixi.envs.Blueprint;
import org.mcaixi.experiments.pages.RunReport;
import org.mcaixi.experiments.report.Figures;
import org.mcaixi.experiments.run.Run;
import org.mcaixi.experiments.run.RunPlan;
import org.mcaixi.experiments.run.RunSettings;
import org.mcaixi.settings.AgentSettings;
import org.mcaixi.settings.Setting;
import org.mcaixi.settings.SettingValues;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "run",
        description = "Learn an environment, then measure how well the agent plays it.",
        footer = {
            "",
            "A cycle is one action, with the observation and the reward that follow it.",
            "Counts may be written 1000000, 1e6 or 1_000_000.",
            "",
            "Examples:",
            "  aixi run cheese-maze",
            "  aixi run taxi --eval-frozen",
            "  aixi run router --suggest --max-deviation 0.1",
            "  aixi run tiger --cycles 25e3 --eval-simulations 25e3 --json",
            "  aixi run pacman --cycles 1e6 --save pacman.aixi --checkpoint-every 1e4",
            "  aixi run --resume pacman.aixi"
        })
final class RunCommand implements Callable<Integer> {
    /** An option's place in its section of the help. */
    private static final int AFTER_SETTINGS = 1;

    /** A watched evaluation is slowed, so a task's long one would take hours. */
    private static final long WATCHED_EVAL_CYCLES = 2_000;

    private final Console console;

    @CommandLine.Spec
    private CommandSpec command;

    @Parameters(arity = "0..1", paramLabel = "ENV", description = "A name from `aixi envs`, or a .conf or .pomdp file.")
    private @Nullable String environment;

    @HelpSection.In(HelpSection.RUN)
    @Option(names = "--episodes", description = Environments.EPISODES_HELP)
    private boolean episodes;

    @HelpSection.In(HelpSection.FILES)
    @Option(names = "--json", description = "Print the summary as one JSON object.")
    private boolean json;

    @Option(names = "--watch", order = AFTER_SETTINGS, description = "Draw the environment as the agent plays.")
    private boolean watch;

    @HelpSection.In(HelpSection.FILES)
    @Option(
            names = "--log",
            paramLabel = "FILE.csv",
            description = "Write each cycle's action, observation and reward.")
    private @Nullable Path log;

    @Option(
            names = "--report",
            order = AFTER_SETTINGS,
            paramLabel = "FILE.html",
            description = "Write charts of return, reward, time and memory.")
    private @Nullable Path report;

    @Option(
            names = "--save",
            order = AFTER_SETTINGS,
            paramLabel = "FILE",
            description = "Save the run at its end, and on Ctrl-C or SIGTERM.")
    private @Nullable Path save;

    @Option(
            names = "--resume",
            order = AFTER_SETTINGS,
            paramLabel = "FILE",
            description = "Continue a saved run; --cycles includes those already played.")
    private @Nullable Path resume;

    private RunCommand(Console console) {
        this.console = console;
    }

    static CommandLine commandLine(Console console) {
        return SettingFlags.addTo(new RunCommand(console), SettingFlags.Scope.RUN, Map.of());
    }

    @Override
    public Integer call() throws IOException {
        SettingValues given = SettingFlags.given(command);
        if (given.has(RunSettings.CHECKPOINT_EVERY) && save == null && resume == null) {
            throw new BadInputException("--checkpoint-every needs --save FILE to write to");
        }
        checkFiles();
        try (FileLocks locks = new FileLocks();
                Run run = open(given, locks)) {
            RunView view = watch ? new WatchView(console) : new ProgressView(console);
            if (!new RunLoop(console, run, view, log, snapshotFile(run)).play(locks)) {
                return 1;
            }
            if (report != null) {
                RunReport.of(run, SettingFlags.wholeCommand(command)).save(report);
            }
            if (json) {
                Json.print(console.out(), Summary.json(run));
            } else {
                Summary.print(run, console.out());
            }
        }
        return 0;
    }

    private void checkFiles() {
        Path source = environment == null || !new File(environment).isFile() ? null : Path.of(environment);
        OutputFiles.checkDistinct("--log", log, "--report", report);
        OutputFiles.checkDistinct("--save", save, "ENV", source);
        for (String option : List.of("--log", "--report")) {
            Path file = option.equals("--log") ? log : report;
            OutputFiles.checkDistinct(option, file, "--save", save);
            OutputFiles.checkDistinct(option, file, "--resume", resume);
            OutputFiles.checkDistinct(option, file, "ENV", source);
        }
        OutputFiles.checkWritable("--report", report);
    }

    /** The run, once its files are its own and what they held is safe. */
    private Run open(SettingValues given, FileLocks locks) {
        locks.lockSnapshot("--save", save);
        locks.lock("--log", log);
        Run run = resume == null ? start(given) : resume(resume, given);
        try {
            locks.lock("--resume", snapshotFile(run));
            new Backups().of(save, resume).of(run.age() == 0 ? log : null).keep(console);
        } catch (BadInputException e) {
            run.close();
            throw e;
        }
        return run;
    }

    private Run start(SettingValues given) {
        if (environment == null) {
            throw new BadInputException(
                    "run needs an environment, such as cheese-maze (see aixi envs), or --resume FILE");
        }
        RunPlan plan = SettingFlags.apply(given, Environments.plan(environment, episodes, console::note));
        if (watch && isLongByDefault(plan.blueprint()) && !given.has(RunSettings.EVAL_CYCLES)) {
            plan = plan.with(RunSettings.EVAL_CYCLES, WATCHED_EVAL_CYCLES);
        }
        if (given.has(AgentSettings.MAX_DEVIATION) && !plan.suggests()) {
            console.note("--max-deviation has no effect, since nothing is suggested; on a host, add --suggest");
        }
        try {
            return Run.start(plan);
        } catch (IllegalArgumentException e) {
            throw new BadInputException(BadInputException.describe(e));
        }
    }

    private static boolean isLongByDefault(Blueprint blueprint) {
        return blueprint.task().isPresent() || blueprint.spec().hasEpisodes();
    }

    private Run resume(Path file, SettingValues given) {
        Run run = Snapshots.loadRun(file, saved -> withBudget(saved, given));
        try {
            checkSameRun(run.plan(), given);
            run.revise(SettingFlags.apply(given, run.plan()));
        } catch (IllegalArgumentException e) {
            run.close();
            throw new BadInputException("--resume " + file, e);
        }
        console.note("resuming " + run.plan().blueprint().name() + " after cycle " + Figures.count(run.age()));
        return run;
    }

    private static RunPlan withBudget(RunPlan saved, SettingValues given) {
        RunPlan plan = saved.with(given.only(List.of(AgentSettings.MEMORY)));
        // No budget leaves nothing to reserve.
        return plan.settings().memory() == 0 ? plan.with(AgentSettings.RESERVE, false) : plan;
    }

    private void checkSameRun(RunPlan saved, SettingValues given) {
        if (episodes && !saved.blueprint().spec().hasEpisodes()) {
            throw new IllegalArgumentException("it is a run without --episodes");
        }
        if (environment != null) {
            Blueprint named = Environments.plan(
                            environment, saved.blueprint().discount().isPresent(), note -> {})
                    .blueprint();
            if (!named.definition().equals(saved.blueprint().definition())) {
                throw new IllegalArgumentException(
                        "it is a run of " + saved.blueprint().name() + ", not " + environment);
            }
        }
        for (Setting<?> setting : RunSettings.withAgentSettings()) {
            if (given.has(setting)
                    && !setting.is(Setting.Trait.RESUMABLE)
                    && !saved.with(given.only(List.of(setting))).resolved().equals(saved.resolved())) {
                throw new IllegalArgumentException(SettingFlags.flag(setting) + " must stay "
                        + saved.resolved().get(setting.name()) + " in a resumed run, but was " + given.plain(setting));
            }
        }
    }

    /** A run that was writing checkpoints goes on writing them, to the file that it was resumed from. */
    private @Nullable Path snapshotFile(Run run) {
        return save == null && run.plan().checkpointEvery() > 0 ? resume : save;
    }
}
