package io.lindley.runner.tracking.print;

import io.lindley.runner.html.Page;
import io.lindley.runner.output.Table;
import java.util.List;

/** What a tracking command found, in each form that it can be asked for. */
interface Printout {
    /** A table for people, under a line of text. */
    record Section(String caption, Table table) {}

    List<Section> sections();

    List<String> warnings();

    String json();

    /** One tidy table, with every digit. */
    Table csv();

    Page page();
}
