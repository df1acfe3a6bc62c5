package chaoslab.app.gui;

import static java.util.stream.Collectors.joining;

import atlantafx.base.theme.Styles;
import chaoslab.app.job.CommandDeclaration;
import chaoslab.app.job.ParameterSpec;
import chaoslab.app.samples.FileOptions;
import chaoslab.core.error.InvalidInputException;
import chaoslab.core.internal.text.Unit;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import javafx.collections.FXCollections;
import javafx.geometry.Insets;
import javafx.scene.control.CheckBox;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Label;
import javafx.scene.control.TextField;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.Priority;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;

/** The fields of one experiment, made from its declaration and checked as they are typed. */
final class Form extends VBox {
    /** The texts that differ from the defaults. */
    private final ObjectProperty<Map<String, List<String>>> given = new SimpleObjectProperty<>(Map.of());
    /** Why the experiment cannot be queued; empty if it can. */
    private final StringProperty problem = new SimpleStringProperty("");

    private final CommandDeclaration<?> declaration;
    private final Map<ParameterSpec, StringProperty> texts = new LinkedHashMap<>();

    Form(CommandDeclaration<?> declaration, Map<String, List<String>> start) {
        super(Widgets.GAP);
        this.declaration = declaration;
        GridPane grid = new GridPane(Widgets.GAP, 0);
        getChildren().addAll(Widgets.paragraph(declaration.command().summary()), grid);
        for (ParameterSpec field : declaration.fields()) {
            StringProperty text =
                    new SimpleStringProperty(String.join(",", start.getOrDefault(field.name(), List.of())));
            texts.put(field, text);
            Label name = Widgets.label(field.name()
                    + (field.param().unit() == Unit.NONE
                            ? ""
                            : " (" + field.param().unit().symbol() + ")"));
            name.setMinWidth(Region.USE_PREF_SIZE);
            Region control = control(field, text);
            GridPane.setHgrow(control, Priority.ALWAYS);
            grid.addRow(grid.getRowCount(), name, control);
            Label help = Widgets.paragraph(field.param().help(), Styles.TEXT_SMALL, Styles.TEXT_MUTED);
            help.setPadding(new Insets(2, 0, 6, 0));
            grid.add(help, 1, grid.getRowCount());
            if (field.component().getDeclaringRecord() == FileOptions.class)
                Stream.of(name, control, help).forEach(this::showWithFile);
            text.subscribe(this::check);
        }
        check();
    }

    StringProperty problem() {
        return problem;
    }

    ObjectProperty<Map<String, List<String>>> given() {
        return given;
    }

    CommandDeclaration<?> declaration() {
        return declaration;
    }

    /** How to read a file matters only once there is one. */
    private void showWithFile(Region part) {
        part.visibleProperty().bind(given.map(all -> all.containsKey("file")));
        part.managedProperty().bind(part.visibleProperty());
    }

    private Region control(ParameterSpec field, StringProperty text) {
        if (field.isFlag()) {
            CheckBox box = new CheckBox();
            box.setId(field.name());
            box.setSelected(!text.get().isEmpty());
            box.selectedProperty().subscribe(on -> text.set(on ? "true" : ""));
            return box;
        }
        if (!field.choices().isEmpty() && !field.isList()) {
            ComboBox<String> choices = new ComboBox<>(FXCollections.observableArrayList(field.choices()));
            if (field.param().initial().isEmpty()) choices.getItems().add(0, "");
            choices.setId(field.name());
            choices.setValue(text.get().isEmpty() ? field.param().initial() : text.get());
            choices.valueProperty().subscribe(chosen -> text.set(chosen));
            return choices;
        }
        TextField typed = new TextField();
        typed.setId(field.name());
        typed.setPromptText(field.required() ? "required" : field.param().initial());
        typed.textProperty().bindBidirectional(text);
        text.subscribe(now -> typed.pseudoClassStateChanged(
                Styles.STATE_DANGER,
                !now.isBlank()
                        && !refusal(() -> field.parse(List.of(now.strip()))).isEmpty()));
        if (field.element() != Path.class) return typed;
        return Widgets.row(
                Widgets.growing(typed),
                Widgets.button(
                        "...",
                        () -> (field.param().positional() ? Widgets.chooseToOpen(this) : Widgets.chooseToSave(this, ""))
                                .ifPresent(path -> text.set(path.toString()))));
    }

    private void check() {
        Map<String, List<String>> changed = new HashMap<>();
        texts.forEach((field, text) -> {
            if (!text.get().isBlank() && !text.get().equals(field.param().initial()))
                changed.put(field.name(), List.of(text.get().strip()));
        });
        given.set(changed);
        String missing = texts.keySet().stream()
                .filter(field -> field.required() && !changed.containsKey(field.name()))
                .map(ParameterSpec::name)
                .collect(joining(" and "));
        problem.set(missing.isEmpty() ? refusal(() -> declaration.create(changed)) : "Fill in " + missing + ".");
    }

    private static String refusal(Runnable attempt) {
        try {
            attempt.run();
            return "";
        } catch (InvalidInputException bad) {
            return bad.problem() + " " + bad.remedy();
        }
    }
}
