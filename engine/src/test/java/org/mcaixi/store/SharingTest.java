package org.mcaixi.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mcaixi.random.SplitMix;

class SharingTest {
    /** Arrays that hand pages to each other, as a fit and its successor do. */
    private static final class Owner implements Persistent {
        final JournaledPages pages = new JournaledPages();
        final List<WordArray> arrays = List.of(new WordArray(pages), new WordArray(pages), new WordArray(pages));

        long[][] content() {
            return arrays.stream().map(SharingTest::words).toArray(long[][]::new);
        }

        @Override
        public void persist(Archive archive) {
            arrays.forEach(array -> array.persist(archive));
        }
    }

    private record Frozen(WordArray view, long[] expected) {}

    private record Lent(Loan loan, long[][] expected) {}

    private final Owner owner = new Owner();

    private static long[] words(WordArray array) {
        return IntStream.range(0, array.size()).mapToLong(array::get).toArray();
    }

    private static Owner twinOf(Loan loan) {
        Owner twin = new Owner();
        loan.restore(twin);
        return twin;
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3, 4, 5})
    void everyReaderAndEveryMarkKeepsItsOwnMoment(long seed) {
        SplitMix random = new SplitMix(seed);
        Checkpoints marks = new Checkpoints(owner.pages, owner);
        long[][] plain = owner.content();
        Deque<long[][]> marked = new ArrayDeque<>();
        List<Frozen> frozen = new ArrayList<>();
        List<Lent> lent = new ArrayList<>();
        for (int round = 0; round < 1500; round++) {
            int which = random.nextInt(plain.length);
            WordArray array = owner.arrays.get(which);
            int move = random.nextInt(16);
            if (move == 0) {
                marks.mark();
                marked.push(plain.clone());
            } else if (move == 1 && !marked.isEmpty()) {
                marks.revert();
                plain = marked.pop();
            } else if (move == 2 && !marked.isEmpty()) {
                marks.commit();
                marked.pop();
            } else if (move == 3 && marked.isEmpty()) {
                frozen.add(new Frozen(array.frozen(), plain[which]));
            } else if (move == 4 && marked.isEmpty()) {
                lent.add(new Lent(new Loan(owner.pages, owner), plain.clone()));
            } else if (move == 5 && !lent.isEmpty()) {
                checkAndClose(lent.remove(random.nextInt(lent.size())));
            } else if (move == 6) {
                array.clear();
                plain[which] = new long[0];
            } else {
                plain[which] = change(array, plain[which], random);
            }
            assertThat(Arrays.deepEquals(owner.content(), plain)).isTrue();
        }
        lent.forEach(SharingTest::checkAndClose);
        assertThat(frozen).isNotEmpty().allMatch(each -> Arrays.equals(words(each.view), each.expected));
    }

    private static long[] change(WordArray array, long[] before, SplitMix random) {
        long[] after = Arrays.copyOf(before, before.length + 1 + random.nextInt(200));
        array.append(after.length - before.length);
        for (int write = 0; write < 3; write++) {
            int index = random.nextInt(after.length);
            after[index] = random.nextLong();
            array.set(index, after[index]);
        }
        return after;
    }

    private static void checkAndClose(Lent lent) {
        assertThat(Arrays.deepEquals(twinOf(lent.loan).content(), lent.expected))
                .isTrue();
        assertThat(lent.loan.isIntact()).isTrue();
        lent.loan.close();
    }

    @Test
    void aPageIsCopiedOnceAndOnlyWhileItIsShared() {
        WordArray shared = owner.arrays.get(0);
        WordArray other = owner.arrays.get(1);
        shared.append(1);
        other.append(1);
        long[] first = shared.page(0);
        long[] others = other.page(0);

        new Loan(owner.pages, owner).close();
        shared.set(0, 1);
        assertThat(shared.page(0)).isSameAs(first);

        assertThat(shared.frozen().page(0)).isSameAs(first);
        shared.set(0, 2);
        long[] copy = shared.page(0);
        shared.set(0, 3);
        other.set(0, 4);
        assertThat(shared.page(0)).isSameAs(copy).isNotSameAs(first);
        assertThat(other.page(0)).isSameAs(others);
    }

    @Test
    void aRecallSpoilsLoansButNotFrozenArrays() {
        WordArray array = owner.arrays.get(0);
        array.append(1);
        WordArray view = array.frozen();
        Loan loan = new Loan(owner.pages, owner);
        owner.pages.recall();
        array.set(0, 1);

        assertThat(loan.isIntact()).isFalse();
        assertThat(view.get(0)).isZero();
    }

    @Test
    void readersCannotWriteAndAMarkedOwnerCannotShare() {
        WordArray array = owner.arrays.get(0);
        array.append(1);
        WordArray view = array.frozen();
        Owner twin = twinOf(new Loan(owner.pages, owner));
        new Checkpoints(owner.pages, owner).mark();

        assertThatIllegalStateException().isThrownBy(() -> view.set(0, 1));
        assertThatIllegalStateException().isThrownBy(() -> twin.arrays.get(0).set(0, 1));
        assertThatIllegalStateException().isThrownBy(array::frozen);
    }
}
