package org.mcaixi.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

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

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void linksLeadToAFileThatIsNotThereYetButNotRoundALoop(@TempDir Path folder) throws IOException {
        Path link = Files.createSymbolicLink(folder.resolve("link"), Path.of("disk/next"));
        Files.createSymbolicLink(Files.createDirectory(folder.resolve("disk")).resolve("next"), Path.of("file"));
        AtomicFile.write(link, out -> out.write('n'));
        assertThat(link).isSymbolicLink();
        assertThat(folder.resolve("disk/file")).hasContent("n");

        Path loop = Files.createSymbolicLink(folder.resolve("loop"), Path.of("loop"));
        assertThatIOException()
                .isThrownBy(() -> AtomicFile.write(loop, out -> {}))
                .withMessageContaining("too many levels");
    }

    /** A folder in the file's place stops the rename, as a program that holds the file does on Windows. */
    @Test
    void aWholeDraftThatCannotBeRenamedIsKeptAndNamed(@TempDir Path folder) {
        Path file = folder.resolve("file");
        assertThatIOException()
                .isThrownBy(() -> AtomicFile.write(file, out -> {
                    Files.createDirectories(file.resolve("obstacle"));
                    out.write('n');
                }))
                .withMessageContaining("kept as " + folder.resolve(".file.draft"));
        assertThat(folder.resolve(".file.draft")).hasContent("n");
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
