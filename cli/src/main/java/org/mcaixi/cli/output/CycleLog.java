package org.mcaixi.cli.output;

import java.io.BufferedWriter;
import java.io.Closeable;
import java.io.IOException;
import java.io.Writer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Collectors;
import org.mcaixi.Ending;
import org.mcaixi.Field;
import org.mcaixi.Spec;
import org.mcaixi.envs.World;
import org.mcaixi.experiments.report.Figures;
import org.mcaixi.experiments.run.Episode;
import org.mcaixi.experiments.run.Run;

/** The CSV of {@code --log}: a row a cycle, numbered from 1. */
public final class CycleLog implements Closeable {
    private static final String EPISODE_COLUMNS = ",first_observation,ending";

    private final Path file;
    private final FileChannel channel;
    private final Writer out;

    private CycleLog(Path file, String header, long keptBytes) throws IOException {
        this.file = file;
        this.channel = FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        this.out = new BufferedWriter(Channels.newWriter(channel, StandardCharsets.UTF_8), 1 << 16);
        if (Files.isRegularFile(file)) {
            channel.truncate(keptBytes).position(keptBytes);
        }
        if (keptBytes == 0) {
            out.write(header);
        }
    }

    /**
     * Opens the log of a run. A resumed run keeps the rows up to its snapshot and drops the later ones,
     * which it is about to play again.
     */
    public static CycleLog open(Path file, Run run) throws IOException {
        String header = "cycle,action," + observationColumns(run.world().spec()) + ",reward,phase"
                + (run.hasEpisodes() ? EPISODE_COLUMNS : "") + "\n";
        boolean continues = run.age() > 0 && Files.isRegularFile(file) && Files.size(file) > 0;
        if (continues) {
            return new CycleLog(file, header, LogVerifier.endOfPast(file, header, run));
        }
        run.fingerprint().restart(run.age());
        return new CycleLog(file, header, 0);
    }

    public void add(Run run) throws IOException {
        World world = run.world();
        try {
            out.write(run.age() + "," + run.action() + "," + observationCells(world) + ","
                    + Figures.exact(world.reward()) + (run.isEvaluating() ? ",eval" : ",learn"));
            out.write(run.hasEpisodes() ? episodeColumns(run) + "\n" : "\n");
        } catch (IOException e) {
            throw failed(e);
        }
    }

    private static String observationColumns(Spec spec) {
        return spec.hasFields()
                ? spec.fields().stream().map(Field::name).collect(Collectors.joining(","))
                : "observation";
    }

    private static String observationCells(World world) {
        return world.spec().hasFields()
                ? Arrays.stream(world.fields()).mapToObj(Figures::exact).collect(Collectors.joining(","))
                : Long.toUnsignedString(world.observation());
    }

    private static String episodeColumns(Run run) {
        Episode episode = run.episode();
        Ending ending = run.world().ending();
        return "," + (episode.cycles() == 1 ? Long.toUnsignedString(episode.firstObservation()) : "") + ","
                + (ending == Ending.NONE ? "" : ending.name().toLowerCase(Locale.ROOT));
    }

    /** Puts the rows on the disk, so that a snapshot taken next is never ahead of them. */
    public void sync() throws IOException {
        try {
            out.flush();
            if (Files.isRegularFile(file)) {
                channel.force(false);
            }
        } catch (IOException e) {
            throw failed(e);
        }
    }

    @Override
    public void close() throws IOException {
        try {
            out.close();
        } catch (IOException e) {
            throw failed(e);
        }
    }

    private IOException failed(IOException cause) {
        return new IOException("cannot write " + file + ": " + cause.getMessage(), cause);
    }
}
