package chaoslab.core.internal.selection;

import java.util.AbstractList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** A list that remembers how to repeat the work that made it, on some of the channels only. */
public final class Reselectable<E> extends AbstractList<E> {
    private final List<E> items;
    private final Function<List<String>, Optional<?>> repeat;

    public Reselectable(List<E> items, Function<List<String>, Optional<?>> repeat) {
        this.items = items;
        this.repeat = repeat;
    }

    /** Empty if those channels are too few for the work. */
    public Optional<?> select(List<String> channels) {
        return repeat.apply(channels);
    }

    @Override
    public E get(int index) {
        return items.get(index);
    }

    @Override
    public int size() {
        return items.size();
    }
}
