package io.lindley.runner.input.sheet;

import com.fasterxml.aalto.stax.InputFactoryImpl;
import java.io.InputStream;
import java.util.Objects;
import java.util.concurrent.Callable;
import javax.xml.stream.XMLStreamReader;

/** Steps through the start tags of an XML file. Aalto fetches no entities, and has no limit on those such as &amp;amp;. */
final class Tags {
    private final XMLStreamReader xml;
    private int depth;

    Tags(InputStream bytes) {
        xml = unchecked(() -> new InputFactoryImpl().createXMLStreamReader(bytes));
    }

    /** The depth of the current element, which is 1 for the root. */
    int depth() {
        return depth;
    }

    boolean is(String name) {
        return xml.getLocalName().equals(name);
    }

    /** Empty if the tag lacks it. */
    String attribute(String name) {
        return Objects.requireNonNullElse(xml.getAttributeValue(null, name), "");
    }

    boolean isTrue(String name) {
        return attribute(name).equals("1") || attribute(name).equals("true");
    }

    /** Moves to the next start tag inside the element at this depth, or returns false at that element's end. */
    boolean next(int within) {
        while (depth >= within && unchecked(xml::hasNext) && unchecked(xml::next) != XMLStreamReader.END_DOCUMENT) {
            depth += xml.isStartElement() ? 1 : xml.isEndElement() ? -1 : 0;
            if (xml.isStartElement()) {
                return true;
            }
        }
        return false;
    }

    /** The text of an element that holds nothing else. */
    String text() {
        depth--;
        return unchecked(xml::getElementText);
    }

    /** The text of a string item, whose runs are joined. Its phonetic guides come last, and are left out. */
    String richText() {
        StringBuilder text = new StringBuilder();
        boolean isGuide = false;
        for (int item = depth; next(item); ) {
            isGuide |= is("rPh");
            text.append(is("t") && !isGuide ? text() : "");
        }
        return text.toString();
    }

    private static <T> T unchecked(Callable<T> step) {
        try {
            return step.call();
        } catch (Exception e) {
            throw new IllegalStateException(e.getMessage(), e);
        }
    }
}
