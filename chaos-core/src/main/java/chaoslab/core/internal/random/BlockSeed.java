package chaoslab.core.internal.random;

/** Names one block of work that stands alone: everything random in it follows from these three numbers. */
public record BlockSeed(long seed, int point, int block) {
    /** The stream for one part of the bench, so that a change to one part leaves the others' numbers alone. */
    public SeededRandom stream(String part) {
        return new SeededRandom(seed, point, block, part.hashCode());
    }

    public BlockSeed next() {
        return new BlockSeed(seed, point, block + 1);
    }
}
