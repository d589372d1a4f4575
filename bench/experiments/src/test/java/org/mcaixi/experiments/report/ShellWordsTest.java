package org.mcaixi.experiments.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.List;
import org.junit.jupiter.api.Test;

class ShellWordsTest {
    @Test
    void whatIsJoinedSplitsBack() {
        List<String> words = List.of("aixi", "", "my file.conf", "it's", "$(date)", "a\"b\\");
        assertThat(ShellWords.join(words)).startsWith("aixi '' 'my file.conf' 'it'\\''s' '$(date)'");
        assertThat(ShellWords.split(ShellWords.join(words))).isEqualTo(words);
    }

    @Test
    void anOpenQuoteIsRefused() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> ShellWords.split("a 'b"))
                .withMessageContaining("not closed");
    }
}
