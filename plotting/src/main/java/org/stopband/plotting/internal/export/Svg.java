package org.stopband.plotting.internal.export;

import java.awt.Image;
import java.awt.geom.Rectangle2D;
import java.awt.image.RenderedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import javax.xml.XMLConstants;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.transform.OutputKeys;
import javax.xml.transform.Transformer;
import javax.xml.transform.TransformerException;
import javax.xml.transform.TransformerFactory;
import javax.xml.transform.dom.DOMSource;
import javax.xml.transform.stream.StreamResult;
import org.apache.batik.svggen.DefaultImageHandler;
import org.apache.batik.svggen.SVGGeneratorContext;
import org.stopband.plotting.internal.chart.SizedChart;
import org.stopband.plotting.internal.text.Fonts;
import org.stopband.plotting.internal.text.Labels;
import org.stopband.plotting.internal.text.TextRun;
import org.w3c.dom.Document;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;

/**
 * A chart as SVG, without what Batik writes needlessly.
 *
 * @param missing the code points that no font could draw, in ascending order
 */
public record Svg(String text, List<Integer> missing) {
  static final String NAMESPACE = "http://www.w3.org/2000/svg";
  static final String XLINK = "http://www.w3.org/1999/xlink";

  private static final String FONTS = String.join(",", Fonts.FAMILIES) + ",sans-serif";

  /** Synchronised, because Batik shares its number formats between all documents. */
  public static synchronized Svg of(SizedChart sized, String description) {
    try {
      Document document =
          DocumentBuilderFactory.newDefaultInstance().newDocumentBuilder().newDocument();
      List<TextRun> runs = new ArrayList<>();
      Element root = draw(sized, document, runs);
      compact(root);
      var lettering = new SvgLettering(root);
      for (Element text : descendants(root, "text")) {
        lettering.set(runs.get(Integer.parseInt(text.getTextContent())), text);
      }
      Rectangle2D canvas = sized.canvas();
      root.setAttribute("width", sized.size().width() + "pt");
      root.setAttribute("height", sized.size().height() + "pt");
      root.setAttribute(
          "viewBox", "0 0 " + number(canvas.getWidth(), 2) + " " + number(canvas.getHeight(), 2));
      root.setAttribute("font-family", FONTS);
      root.setAttribute("role", "img");
      root.setAttribute("aria-label", Labels.printable(description));

      Transformer writer = TransformerFactory.newDefaultInstance().newTransformer();
      writer.setOutputProperty(OutputKeys.OMIT_XML_DECLARATION, "yes");
      var text = new StringWriter();
      writer.transform(new DOMSource(root), new StreamResult(text));
      return new Svg(
          text.toString(),
          runs.stream().flatMapToInt(TextRun::missing).distinct().sorted().boxed().toList());
    } catch (ParserConfigurationException | TransformerException failure) {
      throw new IllegalStateException("cannot write SVG: " + failure.getMessage(), failure);
    }
  }

  private static Element draw(SizedChart sized, Document document, List<TextRun> runs) {
    SVGGeneratorContext context = SVGGeneratorContext.createDefault(document);
    context.setComment(null);
    context.setPrecision(2);
    context.setImageHandler(new InlineImages());
    var graphics = new SvgGraphics(context, runs);
    sized.chart().draw(graphics, sized.canvas());
    Element root = graphics.getRoot();
    graphics.dispose();
    return root;
  }

  /** Writes a bitmap into the document itself. */
  private static final class InlineImages extends DefaultImageHandler {
    @Override
    protected void handleHREF(Image image, Element element, SVGGeneratorContext context) {
      handleHREF((RenderedImage) image, element, context);
    }

    @Override
    protected void handleHREF(RenderedImage image, Element element, SVGGeneratorContext context) {
      var bytes = new ByteArrayOutputStream();
      try (var stream = new MemoryCacheImageOutputStream(bytes)) {
        ImageIO.write(image, "png", stream);
      } catch (IOException impossible) {
        throw new UncheckedIOException(impossible);
      }
      element.setAttributeNS(
          XLINK_NAMESPACE_URI,
          XLINK_HREF_QNAME,
          "data:image/png;base64," + Base64.getEncoder().encodeToString(bytes.toByteArray()));
    }
  }

  private static void compact(Element root) {
    // A clip is named after its shape, so that figures inlined in one page cannot mix theirs up.
    Map<String, String> clips = new HashMap<>();
    for (Element clip : descendants(root, "clipPath")) {
      String shape = ((Element) clip.getFirstChild()).getAttribute("d");
      String name = "clip" + Integer.toHexString(shape.hashCode());
      clips.put("url(#" + clip.getAttribute("id") + ")", "url(#" + name + ")");
      clip.setAttribute("id", name);
    }
    for (Element element : descendants(root, "*")) {
      String clip = clips.get(element.getAttribute("clip-path"));
      if (clip != null && element.getTagName().equals("path")) {
        element.setAttribute("clip-path", clip);
      } else {
        element.removeAttribute("clip-path");
      }
      List.of("font-family", "text-rendering", "shape-rendering").forEach(element::removeAttribute);
    }
    root.setAttribute("text-rendering", "geometricPrecision");
    root.setAttributeNS(XMLConstants.XMLNS_ATTRIBUTE_NS_URI, "xmlns:xlink", XLINK);
  }

  private static List<Element> descendants(Element root, String tag) {
    NodeList nodes = root.getElementsByTagName(tag);
    return IntStream.range(0, nodes.getLength()).mapToObj(k -> (Element) nodes.item(k)).toList();
  }

  static String number(double value, int decimals) {
    return BigDecimal.valueOf(Math.round(Math.pow(10, decimals) * value), decimals)
        .stripTrailingZeros()
        .toPlainString();
  }
}
