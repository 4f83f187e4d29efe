package tycoon.cli.jobfile;

import java.io.StringReader;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/** An element of a document that refers to nothing outside itself. Names are without their namespaces. */
record XmlElement(String name, Map<String, String> attributes, String text, List<XmlElement> children, Place place) {
    private static final int MAX_DEPTH = 16;

    static XmlElement parse(String text, Place file) {
        // Looked for in the text, since the JDK's parser reads through a declaration before it reports one.
        Matcher declaration = Pattern.compile("<!(DOCTYPE|ENTITY)").matcher(text);
        if (declaration.find()) {
            throw file.at(text.substring(0, declaration.start()).split("\n", -1).length)
                    .failure(
                            "a job file takes no DOCTYPE and no entities",
                            "Remove the declaration, and write the values out.");
        }
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        try {
            XMLStreamReader reader = factory.createXMLStreamReader(new StringReader(text));
            reader.nextTag();
            XmlElement root = read(reader, file, 1);
            while (reader.hasNext()) {
                reader.next();
            }
            return root;
        } catch (XMLStreamException e) {
            throw file.at(e.getLocation() == null ? 0 : e.getLocation().getLineNumber())
                    .failure(
                            "this is not XML: "
                                    + String.valueOf(e.getMessage())
                                            .replaceFirst("(?s)^.*?Message: ", "")
                                            .replaceFirst("\\.$", ""),
                            "Check the tags and their namespaces, and write & as &amp; and < as &lt;.");
        }
    }

    private static XmlElement read(XMLStreamReader reader, Place file, int depth) throws XMLStreamException {
        Place place = file.at(reader.getLocation().getLineNumber());
        if (depth > MAX_DEPTH) {
            throw place.failure(
                    "elements are nested over " + MAX_DEPTH + " deep", "Remove those that JSDL does not define.");
        }
        String name = reader.getLocalName();
        Map<String, String> attributes = new HashMap<>();
        for (int index = 0; index < reader.getAttributeCount(); index++) {
            attributes.put(Values.lower(reader.getAttributeLocalName(index)), reader.getAttributeValue(index));
        }
        StringBuilder text = new StringBuilder();
        List<XmlElement> children = new ArrayList<>();
        while (reader.next() != XMLStreamConstants.END_ELEMENT) {
            if (reader.isStartElement()) {
                children.add(read(reader, file, depth + 1));
            } else if (reader.hasText() && reader.getEventType() != XMLStreamConstants.COMMENT) {
                text.append(reader.getText());
            }
        }
        return new XmlElement(name, attributes, text.toString(), children, place);
    }

    /** The name in lower case. */
    String key() {
        return Values.lower(name);
    }

    /** The text of an element that holds nothing else, without the spaces round it. */
    String value() {
        return exactValue().strip();
    }

    String exactValue() {
        if (!children.isEmpty()) {
            throw place.failure(
                    "<" + name + "> holds text, and not <" + children.get(0).name() + ">", "Remove the inner element.");
        }
        return text;
    }

    Optional<XmlElement> child(String key) {
        List<XmlElement> found =
                children.stream().filter(child -> child.key().equals(key)).toList();
        if (found.size() > 1) {
            throw found.get(1).place().failure("<" + found.get(1).name() + "> is given twice", "Keep one.");
        }
        return found.stream().findFirst();
    }

    /** Reads the children in order, each at its own line. */
    void each(Consumer<XmlElement> reader) {
        children.forEach(child -> child.place().read(() -> reader.accept(child)));
    }
}
