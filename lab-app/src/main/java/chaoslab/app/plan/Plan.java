package chaoslab.app.plan;

import chaoslab.app.study.Step;
import java.util.List;

/** @param text the file as it was read */
record Plan(String title, List<Entry> steps, String text) {
    /** @param place its file and line, for messages */
    record Entry(String name, String place, Step step, List<Limit> limits) {}
}
