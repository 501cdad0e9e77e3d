package stickbreak.core.internal.report.html;

import java.util.List;

/** One titled part of the page. */
public record Section(String id, String title, List<Tag> body) {}
