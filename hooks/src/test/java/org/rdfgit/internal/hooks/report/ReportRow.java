package org.rdfgit.internal.hooks.report;

import java.util.List;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.Node;
import org.apache.jena.shacl.vocabulary.SHACL;
import org.apache.jena.system.G;
import org.rdfgit.CheckReport;

/** A finding as the SHACL form of a report has it. Its value may be null. */
record ReportRow(String level, String rule, Node subject, Node property, Node value) {
  static List<ReportRow> of(CheckReport report) {
    Graph graph = report.shacl();
    return G.listSP(graph, Node.ANY, SHACL.result).stream()
        .map(
            result ->
                new ReportRow(
                    G.getOneSP(graph, result, SHACL.resultSeverity).getLocalName(),
                    G.getOneSP(graph, result, SHACL.sourceConstraintComponent)
                        .getURI()
                        .replaceFirst(".*/", ""),
                    G.getOneSP(graph, result, SHACL.focusNode),
                    G.getZeroOrOneSP(graph, result, SHACL.resultPath),
                    G.getZeroOrOneSP(graph, result, SHACL.value)))
        .toList();
  }
}
