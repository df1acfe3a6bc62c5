package chaoslab.app.job;

/** A command that stands for a job which stored runs describe. It is resolved into that job, and never run itself. */
public interface DerivedTask extends Task {
    @Override
    Job resolve(Job job);

    @Override
    default TaskResult run(RunContext context) {
        throw new IllegalStateException(this + " was not resolved");
    }
}
