package stickbreak.core.internal.report.mixture;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import stickbreak.core.internal.mixture.model.Model;
import stickbreak.core.internal.report.html.Tag;

/** How the clusters differ in one column. Clusters go by their places in the order of size. */
interface Contrast {
  String column();

  /** The share of the column's variation that lies between the clusters. */
  double strength();

  /** The cluster's cell in a table of columns. */
  Tag cell(int place);

  /** One for each column that the profiles describe, in the model's order. */
  static List<Contrast> all(Model model, ProfiledClusters shares) {
    Map<String, Contrast> categorical = new LinkedHashMap<>();
    CategoryContrast.all(shares).forEach(each -> categorical.put(each.column(), each));
    Set<Integer> declared = model.roles().categorical();
    List<Contrast> all = new ArrayList<>();
    for (int column = 0; column < model.columns().size(); column++) {
      String name = model.columns().get(column);
      if (declared.contains(column) && categorical.containsKey(name)) {
        all.add(categorical.get(name));
      } else if (!declared.contains(column) && column < shares.profiles().get(0).centre().length) {
        all.add(NumberContrast.of(name, column, shares));
      }
    }
    return all;
  }
}
