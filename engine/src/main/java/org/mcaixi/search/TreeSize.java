package org.mcaixi.search;

/**
 * The memory of a search tree, which doubles on demand. How it starts changes nothing that a search finds.
 *
 * @param firstBytes what is allocated at once
 * @param mostBytes where it stops growing
 */
public record TreeSize(long firstBytes, long mostBytes) {
    /** All at once. */
    public static TreeSize of(long bytes) {
        return new TreeSize(bytes, bytes);
    }

    int firstNodes(long nodeBytes, int limit) {
        return nodes(Math.min(firstBytes, mostBytes), nodeBytes, limit);
    }

    int mostNodes(long nodeBytes, int limit) {
        return nodes(mostBytes, nodeBytes, limit);
    }

    private static int nodes(long bytes, long nodeBytes, int limit) {
        return (int) Math.max(1, Math.min(limit, bytes / nodeBytes));
    }
}
