package org.mcaixi.cli.serve;

import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;
import org.mcaixi.cli.input.BadInputException;
import org.mcaixi.cli.output.Console;
import org.mcaixi.cli.output.FileLocks;
import org.mcaixi.cli.output.Json;
import org.mcaixi.settings.SettingValues;

/**
 * Answers the lines of docs/serve.md until they end. Its methods are synchronized so that a signal can save
 * between two.
 */
public final class JsonDialogue implements AutoCloseable {
    private final Console console;
    private final JsonSession session;
    private final @Nullable Path saveFile;
    private volatile boolean stopping;
    private boolean saved;

    public JsonDialogue(Console console, FileLocks locks, @Nullable Path loadFile, @Nullable Path saveFile) {
        this.console = console;
        this.session = new JsonSession(
                locks, console::note, loadFile == null ? null : JsonAgents.load(loadFile, SettingValues.NONE));
        this.saveFile = saveFile;
    }

    /** However it ends, the learner is saved if there is a file for it. */
    public void run() throws IOException {
        try {
            JsonLines lines = new JsonLines(console.in());
            boolean delivered = true;
            while (delivered && lines.advance()) {
                delivered = reply(lines);
            }
        } catch (CancellationException ignored) {
            // A signal ended the search, and with it the dialogue.
        } catch (IOException e) {
            throw new BadInputException("standard input", e);
        } finally {
            saveOnce();
        }
    }

    /** From another thread: ends any search, saves, and answers no more lines. */
    public void stop() throws IOException {
        stopping = true;
        session.close();
        saveOnce();
    }

    /** After a signal's save, the JVM may halt at any moment. */
    private synchronized void saveOnce() throws IOException {
        if (!saved) {
            saved = true;
            session.finish(saveFile);
        }
    }

    /** False if the dialogue is over. */
    private synchronized boolean reply(JsonLines lines) {
        if (stopping) {
            return false;
        }
        Json.print(console.out(), answer(lines));
        return !console.out().checkError();
    }

    /** The id comes first, so that a client can find an answer without parsing the others. */
    private Map<String, ? extends @Nullable Object> answer(JsonLines lines) {
        Map<String, ? extends @Nullable Object> answer =
                Refusals.answer(() -> session.answer(lines.parse()), Map.of("line", lines.number()));
        if (lines.id() == null) {
            return answer;
        }
        Map<String, @Nullable Object> withId = new LinkedHashMap<>();
        withId.put("id", lines.id());
        withId.putAll(answer);
        return withId;
    }

    @Override
    public void close() {
        session.close();
    }
}
