package chaoslab.app.plan;

import chaoslab.app.job.TaskRequest;
import java.util.List;
import java.util.Map;

/** @param text the file as it was read */
record Plan(String title, List<Step> steps, String text) {
    /**
     * @param place its file and line, for messages
     * @param settings of the bench, for this step alone
     */
    record Step(String name, String place, TaskRequest request, Map<String, String> settings, List<Limit> limits) {}
}
