//! `--html`.

use crate::project::{Project, ends, hangs};

#[test]
fn the_page_has_counts_filters_sources_and_tables() {
    let hostile = "i += 1; // </pre><script>alert(\"&amp;\")</script>";
    let project = Project::library(&(ends("count").replace("i += 1;", hostile) + "pub mod deep;"));
    project.write("src/deep.rs", &hangs("halve"));
    project.noether("--html page.html").passes();
    let page = project.read("page.html");

    for expected in [
        "<th>demo</th><td>2</td><td class=\"proved\">1</td>",
        "<a href=\"#demo::deep\">deep</a></th><td>1</td><td class=\"none\">0</td>",
        "id=\"show-diverges\" checked> diverges (1)",
        "<span data-line=\"2\">while i &lt; n {</span>",
        "&lt;/pre&gt;&lt;script&gt;alert(&quot;&amp;amp;&quot;)",
        "<mark data-line=\"3\">    lo += (hi - lo) / 2;</mark>",
        "<th>Order</th>",
        "<th>Witness</th>",
    ] {
        assert!(page.contains(expected), "no {expected} in:\n{page}");
    }
    for fetches_or_runs in ["<script", "<link", " src=", "url("] {
        assert!(!page.contains(fetches_or_runs), "{fetches_or_runs}");
    }
}
