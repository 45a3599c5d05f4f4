package org.stopband.plotting.internal.export;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.awt.Font;
import java.awt.Shape;
import java.awt.font.GlyphVector;
import java.awt.geom.AffineTransform;
import java.awt.geom.PathIterator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import org.stopband.plotting.internal.text.Fonts;
import org.stopband.plotting.internal.text.TextRun;
import org.stopband.plotting.internal.text.TextRun.Piece;
import org.stopband.plotting.internal.text.TextRun.Source;
import org.w3c.dom.Document;
import org.w3c.dom.Element;

/**
 * Makes the text of an SVG independent of the viewer's fonts. Each glyph is an outline that is
 * defined once, and the text lies over its glyphs unseen, to be searched and copied.
 */
final class SvgLettering {
  /** Outlines have whole coordinates, in this many units to the font size. */
  private static final float EM = 1000;

  private static final List<String> PAINT = List.of("fill", "fill-opacity", "opacity");

  private record Glyph(Font font, int code) {}

  private final Document document;
  private final Element definitions;
  private final Map<Glyph, String> idByGlyph = new HashMap<>();
  private final Set<String> ids = new HashSet<>();

  SvgLettering(Element root) {
    document = root.getOwnerDocument();
    definitions = element("defs");
    root.insertBefore(definitions, root.getFirstChild());
  }

  /** Fills in an element that has the place and the style of a run. */
  void set(TextRun run, Element text) {
    double left = Double.parseDouble(text.getAttribute("x"));
    double size = run.font().getSize2D();
    Element letters = element("g");
    letters.setAttribute("class", "letters");
    letters.setAttribute("stroke", "none");
    PAINT.stream()
        .filter(text::hasAttribute)
        .forEach(name -> letters.setAttribute(name, text.getAttribute(name)));
    String place =
        "translate(%s %s)scale(%s)"
            .formatted(text.getAttribute("x"), text.getAttribute("y"), Svg.number(size / EM, 6));
    letters.setAttribute("transform", text.getAttribute("transform") + place);

    double x = 0;
    for (Piece piece : run.pieces()) {
      if (piece.source() != Source.MISSING) {
        addGlyphs(piece, x * EM / size, letters);
      } else if (run.pieces().size() == 1) {
        // The viewer may have a font that this machine lacks.
        text.setTextContent(run.text());
        return;
      } else {
        var shown = (Element) text.cloneNode(false);
        shown.setAttribute("class", "letters");
        shown.setAttribute("x", Svg.number(left + x, 2));
        shown.setTextContent(piece.text());
        text.getParentNode().insertBefore(shown, text);
      }
      x += piece.width();
    }
    text.getParentNode().insertBefore(letters, text);
    text.setTextContent(run.text());
    text.setAttribute("fill-opacity", "0");
    if (run.text().length() > 1 && x > 0) {
      text.setAttribute("textLength", Svg.number(x, 2));
    }
  }

  private void addGlyphs(Piece piece, double left, Element letters) {
    // Batik has put the transform of a font on the element.
    Font font = piece.font().deriveFont(new AffineTransform()).deriveFont(EM);
    char[] characters = piece.text().toCharArray();
    if (piece.source() != Source.FONT
        || font.hasLayoutAttributes()
        || Font.textRequiresLayout(characters, 0, characters.length)) {
      use(define(new Piece(piece.text(), font, piece.source()).outline()), left, letters);
      return;
    }
    GlyphVector glyphs = font.createGlyphVector(Fonts.UNHINTED, characters);
    for (int k = 0; k < glyphs.getNumGlyphs(); k++) {
      float x = (float) glyphs.getGlyphPosition(k).getX();
      var glyph = new Glyph(font, glyphs.getGlyphCode(k));
      String id = idByGlyph.get(glyph);
      if (id == null) {
        id = define(glyphs.getGlyphOutline(k, -x, 0));
        idByGlyph.put(glyph, id);
      }
      use(id, left + x, letters);
    }
  }

  private void use(String id, double x, Element letters) {
    if (!id.isEmpty()) {
      Element use = element("use");
      use.setAttributeNS(Svg.XLINK, "xlink:href", "#" + id);
      if (Math.round(x) != 0) {
        use.setAttribute("x", Long.toString(Math.round(x)));
      }
      letters.appendChild(use);
    }
  }

  /**
   * Returns the id, which is empty for a blank. It comes from the shape, so that figures inlined in
   * one page cannot mix up their glyphs.
   */
  private String define(Shape outline) {
    String data = pathData(outline);
    if (data.isEmpty()) {
      return "";
    }
    long hash = UUID.nameUUIDFromBytes(data.getBytes(UTF_8)).getLeastSignificantBits();
    String id = "g" + Long.toString(hash & 0xFF_FFFF_FFFFL, Character.MAX_RADIX);
    if (ids.add(id)) {
      Element path = element("path");
      path.setAttribute("id", id);
      path.setAttribute("d", data);
      definitions.appendChild(path);
    }
    return id;
  }

  /** In relative steps, which are short. */
  private static String pathData(Shape outline) {
    var data = new StringBuilder();
    double[] points = new double[6];
    long[] pen = new long[2];
    for (PathIterator path = outline.getPathIterator(null); !path.isDone(); path.next()) {
      // The kinds of segment are numbered in this order, and the first four end in a point.
      int kind = path.currentSegment(points);
      data.append("Mlqcz".charAt(kind));
      if (kind != PathIterator.SEG_CLOSE) {
        int count = 2 * Math.max(1, kind);
        for (int k = 0; k < count; k++) {
          long step = Math.round(points[k]) - (kind == PathIterator.SEG_MOVETO ? 0 : pen[k % 2]);
          data.append(k > 0 && step >= 0 ? " " : "").append(step);
        }
        pen[0] = Math.round(points[count - 2]);
        pen[1] = Math.round(points[count - 1]);
      }
    }
    return data.toString();
  }

  private Element element(String tag) {
    return document.createElementNS(Svg.NAMESPACE, tag);
  }
}
