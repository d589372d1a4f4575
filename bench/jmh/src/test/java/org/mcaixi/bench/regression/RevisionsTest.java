package org.mcaixi.bench.regression;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RevisionsTest {
    @TempDir
    Path repository;

    @TempDir
    Path cache;

    private String git(String words) throws IOException {
        String command = "git -c user.name=test -c user.email=test@example.org -c commit.gpgsign=false " + words;
        return Commands.run(repository, List.of(command.split(" ", -1)), "git failed");
    }

    private Path cached(String commit) throws IOException {
        Path jar = cache.resolve(commit).resolve(Revisions.JAR);
        Files.createDirectories(jar.getParent());
        Files.createFile(jar);
        return Files.setLastModifiedTime(cache.resolve(commit), FileTime.fromMillis(0));
    }

    @BeforeEach
    void commitABrokenProject() throws IOException {
        git("init");
        Files.writeString(repository.resolve("pom.xml"), "<project>");
        git("add pom.xml");
        git("commit --no-verify -m broken");
    }

    @Test
    void aTagNamesItsCommit() throws IOException {
        git("tag --no-sign -m release v1");

        assertThat(new Revisions(repository, cache).resolve("v1")).isEqualTo(git("rev-parse HEAD"));
    }

    @Test
    void whatIsNoCommitIsRefused() {
        for (String ref : List.of("nothing", "--all", "", "HEAD:pom.xml", "HEAD..HEAD", "^HEAD")) {
            assertThatIOException()
                    .as(ref)
                    .isThrownBy(() -> new Revisions(repository, cache).resolve(ref))
                    .withMessageContaining("'" + ref + "' is neither a jar nor a revision")
                    .withMessageContaining("git fetch, or a name such as origin/main");
        }
    }

    @Test
    void aMissingProgramIsNamed() {
        assertThatIOException()
                .isThrownBy(() -> Commands.run(repository, List.of("no-such-git"), "it failed"))
                .withMessage("it failed: no-such-git could not be run; is it on the PATH?");
    }

    @Tag("long")
    @Test
    void aFailedBuildShowsWhyAndLeavesNothing() throws IOException {
        Files.writeString(repository.resolve("pom.xml"), "uncommitted");
        Revisions revisions = new Revisions(repository, cache);

        assertThatIOException()
                .isThrownBy(() -> revisions.build(revisions.resolve("HEAD"), line -> {}))
                .withMessageContaining("could not be built")
                .withMessageContaining("pom.xml");
        assertThat(cache).isEmptyDirectory();
        assertThat(repository.resolve("pom.xml")).hasContent("uncommitted");
        assertThat(git("status --porcelain")).isEqualTo("M pom.xml");
    }

    @Test
    void aCachedBuildIsUsedAndOneLongUnusedGoes() throws IOException {
        Path wanted = cached("1111");
        Path unused = cached("2222");

        assertThat(new Revisions(repository, cache).build("1111", line -> {})).isEqualTo(wanted);
        assertThat(wanted.resolve(Revisions.JAR)).exists();
        assertThat(unused).doesNotExist();
    }
}
