package org.mcaixi.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AtomicFileTest {
    @ParameterizedTest
    @ValueSource(strings = {"rw-------", "rw-rw-rw-", "r--r-----"})
    @DisabledOnOs(OS.WINDOWS)
    void aFileKeepsItsPermissionsAndItsDraftIsPrivate(String permissions, @TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("file"), "old");
        Files.setPosixFilePermissions(file, PosixFilePermissions.fromString(permissions));
        AtomicFile.write(file, out -> {
            assertThat(permissionsOf(folder.resolve(".file.draft"))).isEqualTo("rw-------");
            out.write('n');
        });
        assertThat(file).hasContent("n");
        assertThat(permissionsOf(file)).isEqualTo(permissions);
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void aNewFileHasTheUsualPermissions(@TempDir Path folder) throws IOException {
        AtomicFile.write(folder.resolve("new"), out -> out.write('n'));
        assertThat(permissionsOf(folder.resolve("new")))
                .isEqualTo(permissionsOf(Files.createFile(folder.resolve("usual"))));
    }

    private static String permissionsOf(Path file) throws IOException {
        return PosixFilePermissions.toString(Files.getPosixFilePermissions(file));
    }

    @Test
    void anInterruptedThreadWritesAndStaysInterrupted(@TempDir Path folder) throws IOException {
        boolean stillInterrupted;
        Thread.currentThread().interrupt();
        try {
            AtomicFile.write(folder.resolve("file"), out -> out.write('n'));
        } finally {
            stillInterrupted = Thread.interrupted();
        }
        assertThat(stillInterrupted).isTrue();
        assertThat(folder.resolve("file")).hasContent("n");
    }
}
