package org.mcaixi.memory;

import static org.mcaixi.memory.PageSupply.PAGE_SHIFT;
import static org.mcaixi.memory.PageSupply.PAGE_WORDS;

import java.util.Arrays;

/**
 * An array of longs that grows a page at a time. The first page starts short and doubles, so only the words that have
 * been {@linkplain #ensure ensured} exist.
 */
public final class PagedWords {
    private final PageSupply supply;
    private long[][] pages;
    private int pageCount;
    private long capacity;

    public PagedWords(PageSupply supply) {
        this.supply = supply;
        this.pages = new long[supply.expectedPages()][];
    }

    public static long pagesFor(long words) {
        return (words + PAGE_WORDS - 1) >>> PAGE_SHIFT;
    }

    public long get(int index) {
        return pages[index >>> PAGE_SHIFT][index & (PAGE_WORDS - 1)];
    }

    public void set(int index, long word) {
        pages[index >>> PAGE_SHIFT][index & (PAGE_WORDS - 1)] = word;
    }

    /** A page, for callers that read several words of it; good until the next {@link #ensure}. */
    public long[] page(int number) {
        return pages[number];
    }

    /** Grows to at least {@code words}; false if the supply ran out first. */
    public boolean ensure(long words) {
        while (capacity < words) {
            if (!grow((int) Math.min(words, PAGE_WORDS))) {
                return false;
            }
        }
        return true;
    }

    private boolean grow(int pageWords) {
        boolean lengthens = pageCount == 1 && capacity < PAGE_WORDS;
        long[] page = lengthens ? supply.lengthen(pages[0], pageWords) : supply.take(pageWords);
        if (page == null) {
            return false;
        }
        int number = lengthens ? 0 : pageCount++;
        if (number == pages.length) {
            pages = Arrays.copyOf(pages, 2 * number);
        }
        pages[number] = page;
        capacity = ((long) number << PAGE_SHIFT) + page.length;
        return true;
    }

    /** Becomes equal to {@code source}, which must have had at least as much ensured; false if the supply ran out. */
    public boolean copyFrom(PagedWords source) {
        if (!ensure(source.capacity)) {
            return false;
        }
        for (int number = 0; number < source.pageCount; number++) {
            System.arraycopy(source.pages[number], 0, pages[number], 0, source.pages[number].length);
        }
        return true;
    }
}
