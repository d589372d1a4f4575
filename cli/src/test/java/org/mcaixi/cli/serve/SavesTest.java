package org.mcaixi.cli.serve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.mcaixi.Agent;
import org.mcaixi.Settings;
import org.mcaixi.Spec;
import org.mcaixi.cli.output.FileLocks;

class SavesTest {
    @Test
    void aFailureInTheBackgroundIsToldOnceAndStopsNoOtherSave(@TempDir Path folder) throws IOException {
        Agent agent = Agent.builder(Spec.of(2, 1, 0, 1)).preset(Settings::auto).build();
        Path blocked = folder.resolve("blocked");
        Path other = folder.resolve("other");
        List<String> notes = new CopyOnWriteArrayList<>();
        try (FileLocks held = new FileLocks()) {
            // A file that is held is not checked again, so only the writing finds the folder in its place.
            held.lockSnapshot("--save", blocked);
            Files.createDirectories(blocked.resolve("inside"));
            Saves saves = new Saves(held, notes::add);

            saves.begin(blocked, agent);
            saves.write(other, agent::save);
            assertThatIOException().isThrownBy(saves::await).withMessageContaining(blocked + " in the background");
            saves.await();

            saves.begin(blocked, agent);
            assertThatIOException().isThrownBy(() -> saves.begin(other, agent));
            assertThat(saves.isUnderWay()).isFalse();
        }
        assertThat(notes).hasSize(2);
        assertThat(Agent.load(other).age()).isZero();
    }
}
