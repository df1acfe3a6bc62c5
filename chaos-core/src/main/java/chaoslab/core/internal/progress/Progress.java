package chaoslab.core.internal.progress;

import chaoslab.core.internal.concurrent.Cancellation;
import chaoslab.core.signal.Flaw;
import java.util.function.Consumer;

/** Hears how long work is getting on. */
public interface Progress {
    /** Drops all that it is told, but still lets an interrupt end the work. */
    Progress NONE = noting(text -> {});

    static Progress noting(Consumer<String> notices) {
        return new Progress() {
            @Override
            public void progress(String activity, double share) {
                Cancellation.check();
            }

            @Override
            public void notice(String text) {
                notices.accept(text);
            }
        };
    }

    /** @param share of the activity that is done, from 0 to 1 */
    void progress(String activity, double share);

    /** Something that the user should know. */
    void notice(String text);

    default void notice(Flaw flaw) {
        notice(flaw.sentence() + " " + flaw.kind().remedy());
    }
}
