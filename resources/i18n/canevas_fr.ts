<?xml version="1.0" encoding="utf-8"?>
<!DOCTYPE TS>
<TS version="2.1" language="fr" sourcelanguage="en">
<context>
    <name>Canevas</name>
    <message>
        <source>The network is too large: its normal equations would take over 800 MB. Adjust it in parts, and check that no id is used for several points.</source>
        <translation>Le réseau est trop grand&#xa0;: ses équations normales occuperaient plus de 800 Mo. Compensez-le par parties, et vérifiez qu’aucun identifiant ne sert à plusieurs points.</translation>
    </message>
    <message>
        <source>A grid takes at most {limit} control points, and this fit has {count}. Thin them out, or make some of them check points.</source>
        <translation>Une grille admet au plus {limit} points d’appui, et cet ajustement en compte {count}. Retirez-en ou passez-en une partie en points de contrôle.</translation>
    </message>
    <message>
        <source>Too few points: a grid needs at least {limit} control points.</source>
        <translation>Trop peu de points&#xa0;: une grille nécessite au moins {limit} points d’appui.</translation>
    </message>
    <message>
        <source>{low} to {high}</source>
        <translation>{low} à {high}</translation>
    </message>
    <message>
        <source>The degree of the polynomial must be from {low} to {high}.</source>
        <translation>Le degré du polynôme doit être compris entre {low} et {high}.</translation>
    </message>
    <message>
        <source>Lambert conformal conic</source>
        <translation>Conique conforme de Lambert</translation>
    </message>
    <message>
        <source>Transverse Mercator</source>
        <translation>Mercator transverse</translation>
    </message>
    <message>
        <source>Oblique Mercator</source>
        <translation>Mercator oblique</translation>
    </message>
    <message>
        <source>Conformal polynomial</source>
        <translation>Polynôme conforme</translation>
    </message>
    <message>
        <source>That spacing would draw more than {limit} ellipses. Give a wider spacing.</source>
        <translation>Ce pas donnerait plus de {limit} ellipses. Augmentez-le.</translation>
    </message>
    <message>
        <source>Linear distortion</source>
        <translation>Altération linéaire</translation>
    </message>
    <message>
        <source>Areal distortion</source>
        <translation>Altération des surfaces</translation>
    </message>
    <message>
        <source>Maximum angular distortion</source>
        <translation>Altération angulaire maximale</translation>
    </message>
    <message>
        <source>Grid convergence</source>
        <translation>Convergence des méridiens</translation>
    </message>
    <message>
        <source>Scale factor along the meridian, h</source>
        <translation>Facteur d’échelle sur le méridien, h</translation>
    </message>
    <message>
        <source>Scale factor along the parallel, k</source>
        <translation>Facteur d’échelle sur le parallèle, k</translation>
    </message>
    <message>
        <source>Maximum scale factor, a</source>
        <translation>Facteur d’échelle maximal, a</translation>
    </message>
    <message>
        <source>Minimum scale factor, b</source>
        <translation>Facteur d’échelle minimal, b</translation>
    </message>
    <message>
        <source>Ground-to-grid distortion</source>
        <translation>Altération du terrain à la projection</translation>
    </message>
    <message>
        <source>binary DXF</source>
        <translation>DXF binaire</translation>
    </message>
    <message>
        <source>This is a {format} file. Save it as an ASCII DXF file in a CAD program.</source>
        <translation>Ce fichier est au format {format}. Enregistrez-le en DXF ASCII dans un logiciel de DAO.</translation>
    </message>
    <message>
        <source>The drawing is larger than {size} MB. Purge it, or split it, in a CAD program.</source>
        <translation>Le dessin dépasse {size} Mo. Purgez-le ou découpez-le dans un logiciel de DAO.</translation>
    </message>
    <message>
        <source>This file is not a DXF drawing. Choose an ASCII DXF file.</source>
        <translation>Ce fichier n’est pas un dessin DXF. Choisissez un fichier DXF ASCII.</translation>
    </message>
    <message>
        <source>The drawing is truncated: it does not end with EOF. Copy it, or export it, again.</source>
        <translation>Le dessin est tronqué&#xa0;: il ne se termine pas par EOF. Copiez-le ou exportez-le de nouveau.</translation>
    </message>
    <message>
        <source>The drawing is damaged: “{text}” cannot be read in the {kind} that starts at line {line}. Repair it in a CAD program, or export it again.</source>
        <translation>Le dessin est endommagé&#xa0;: «&#xa0;{text}&#xa0;» est illisible dans l’objet {kind} qui commence à la ligne {line}. Réparez-le dans un logiciel de DAO, ou exportez-le de nouveau.</translation>
    </message>
    <message>
        <source>This transformation mirrors the drawing, so its texts would read backwards. Look for swapped axes in the fit, or choose a CRS with eastings and northings.</source>
        <translation>Cette transformation retourne le dessin, dont les textes se liraient à l’envers. Cherchez des axes permutés dans l’ajustement, ou choisissez un SCR aux axes est et nord.</translation>
    </message>
    <message>
        <source>{kinds} (layers: {names})</source>
        <translation>{kinds} (calques&#xa0;: {names})</translation>
    </message>
    <message>
        <source>The drawing has nothing in model space. Choose another file.</source>
        <translation>L’espace objet du dessin est vide. Choisissez un autre fichier.</translation>
    </message>
    <message>
        <source>No entity can be transformed: all lie outside the domain of the CRS or of the grid. Check the CRS and the unit of the drawing.</source>
        <translation>Aucun objet ne peut être transformé&#xa0;: tous sont hors du domaine du SCR ou de la grille. Vérifiez le SCR et l’unité du dessin.</translation>
    </message>
    <message>
        <source>The drawing has only entities that Canevas cannot move: {what}. Explode them in a CAD program.</source>
        <translation>Le dessin ne contient que des objets que Canevas ne sait pas déplacer&#xa0;: {what}. Décomposez-les dans un logiciel de DAO.</translation>
    </message>
    <message>
        <source>An ellipsoid needs a positive axis and a flattening from 0 to 0.2 (not its inverse).</source>
        <translation>Un ellipsoïde nécessite un demi-grand axe positif et un aplatissement (et non son inverse) compris entre 0 et 1/5.</translation>
    </message>
    <message>
        <source>degrees</source>
        <translation>degrés</translation>
    </message>
    <message>
        <source>grads</source>
        <translation>grades</translation>
    </message>
    <message>
        <source>radians</source>
        <translation>radians</translation>
    </message>
    <message>
        <source>The angles are read in {other}, since their values show that they are not in {assumed}.</source>
        <translation>Les angles sont lus en {other}, car leurs valeurs montrent qu’ils ne sont pas en {assumed}.</translation>
    </message>
    <message>
        <source>The zenith angles suggest {other}, not {assumed}. Check `ANGLE_UNIT`. If the sights are steep, write the unit in the heading, as in “V (deg)” or “V (gon)”.</source>
        <translation>Les angles zénithaux semblent être en {other}, et non en {assumed}. Vérifiez `ANGLE_UNIT`. Si les visées sont très inclinées, écrivez l’unité dans l’en-tête, comme «&#xa0;V (deg)&#xa0;» ou «&#xa0;V (gon)&#xa0;».</translation>
    </message>
    <message>
        <source>The table, and so the adjustment&apos;s report, stay in grads only with `ANGLE_UNIT` = 1.</source>
        <translation>La table, et donc le rapport de compensation, ne restent en grades qu’avec `ANGLE_UNIT` = 1.</translation>
    </message>
    <message>
        <source>The angles are read in decimal degrees, but could all be DD.MMSS. Check `ANGLE_UNIT`.</source>
        <translation>Les angles sont lus en degrés décimaux, mais pourraient tous être en DD.MMSS. Vérifiez `ANGLE_UNIT`.</translation>
    </message>
    <message>
        <source>Nothing in the book confirms that its angles are in {assumed}. Check `ANGLE_UNIT`.</source>
        <translation>Rien dans le carnet ne confirme que ses angles sont en {assumed}. Vérifiez `ANGLE_UNIT`.</translation>
    </message>
    <message>
        <source>The field book has more than {limit} lines. Split it.</source>
        <translation>Le carnet a plus de {limit} lignes. Scindez-le.</translation>
    </message>
    <message>
        <source>Lines that are neither a sight nor a station are skipped: {lines}.</source>
        <translation>Les lignes qui ne sont ni une visée ni une station sont ignorées&#xa0;: {lines}.</translation>
    </message>
    <message>
        <source>This GSI file comes from a digital level, and is not read. Export its staff readings as text, under the headings Point, BS and FS.</source>
        <translation>Ce fichier GSI vient d’un niveau numérique, et n’est pas lu. Exportez ses lectures sur mire en texte, sous les en-têtes Point, AR et AV.</translation>
    </message>
    <message>
        <source>Feet are taken as international feet.</source>
        <translation>Les pieds sont pris pour des pieds internationaux.</translation>
    </message>
    <message>
        <source>Points recorded without a sight are skipped: lines {lines}.</source>
        <translation>Les points enregistrés sans visée sont ignorés&#xa0;: lignes {lines}.</translation>
    </message>
    <message>
        <source>The instrument&apos;s height changes at these lines, but no block starts a station: {lines}. If the instrument was moved, rename the station in the table.</source>
        <translation>La hauteur de l’instrument change à ces lignes, sans qu’aucun bloc n’ouvre une station&#xa0;: {lines}. Si l’instrument a été déplacé, renommez la station dans la table.</translation>
    </message>
    <message>
        <source>No block names the station at these lines: {lines}. Such stations are named ?1, ?2 and so on. Rename them in the table.</source>
        <translation>Aucun bloc ne nomme la station à ces lignes&#xa0;: {lines}. Ces stations sont nommées&#xa0;?1,&#xa0;?2, etc. Renommez-les dans la table.</translation>
    </message>
    <message>
        <source>Code blocks with these codes are ignored: {codes}. If one of them starts a station, enter it in `STATION_CODE`.</source>
        <translation>Les blocs de code qui portent ces codes sont ignorés&#xa0;: {codes}. Si l’un d’eux ouvre une station, saisissez-le dans `STATION_CODE`.</translation>
    </message>
    <message>
        <source>Leica GSI, which states the unit of each value.</source>
        <translation>Leica GSI, qui indique l’unité de chaque valeur.</translation>
    </message>
    <message>
        <source>“{heading}” is taken for the length of a levelling run, and is not read. If it is a measured horizontal distance, head it HD.</source>
        <translation>«&#xa0;{heading}&#xa0;» est pris pour la longueur d’un cheminement de nivellement, et n’est pas lu. S’il s’agit d’une distance horizontale mesurée, intitulez la colonne HD.</translation>
    </message>
    <message>
        <source>“{heading}” is read as a slope distance. If it is horizontal, head it HD.</source>
        <translation>«&#xa0;{heading}&#xa0;» est lu comme une distance inclinée. Si elle est horizontale, intitulez la colonne HD.</translation>
    </message>
    <message>
        <source>The columns “{first}” and “{second}” seem to hold the same thing. Rename or remove one.</source>
        <translation>Les colonnes «&#xa0;{first}&#xa0;» et «&#xa0;{second}&#xa0;» semblent contenir la même chose. Renommez ou supprimez l’une des deux.</translation>
    </message>
    <message>
        <source>“{heading}” is read as the prism&apos;s height. If it is the instrument&apos;s, head it hi.</source>
        <translation>«&#xa0;{heading}&#xa0;» est lu comme la hauteur du prisme. Si c’est celle de l’instrument, intitulez la colonne hi.</translation>
    </message>
    <message>
        <source>Line {line}: a staff reading is too large to be in metres. Write the unit in each heading, as in “BS (mm)”.</source>
        <translation>Ligne {line}&#xa0;: une lecture sur mire est trop grande pour être en mètres. Écrivez l’unité dans chaque en-tête, comme «&#xa0;AR (mm)&#xa0;».</translation>
    </message>
    <message>
        <source>Line {line} has a staff reading with no back reading before it. Add one.</source>
        <translation>La ligne {line} a une lecture sur mire qu’aucune lecture arrière ne précède. Ajoutez-en une.</translation>
    </message>
    <message>
        <source>{sight} (lines {lines})</source>
        <translation>{sight} (lignes {lines})</translation>
    </message>
    <message>
        <source>Faces or repeats disagree, and their mean is taken: {sights}.</source>
        <translation>Des cercles ou des répétitions sont en désaccord, et leur moyenne est prise&#xa0;: {sights}.</translation>
    </message>
    <message>
        <source>Faces or repeats disagree too much for a mean, and stay in separate rows: {sights}. Check the ids of the points, and delete the wrong rows.</source>
        <translation>Des cercles ou des répétitions diffèrent trop pour une moyenne, et restent sur des lignes distinctes&#xa0;: {sights}. Vérifiez les identifiants des points, et supprimez les lignes fausses.</translation>
    </message>
    <message>
        <source>Repeats with different prism heights give different height differences: {sights}. Check the prism heights.</source>
        <translation>Des répétitions à des hauteurs de prisme différentes donnent des dénivelées différentes&#xa0;: {sights}. Vérifiez les hauteurs de prisme.</translation>
    </message>
    <message>
        <source>Stations: {stations}.</source>
        <translation>Stations&#xa0;: {stations}.</translation>
    </message>
    <message>
        <source>Sights read: {read}. Rows after taking the means: {rows}.</source>
        <translation>Visées lues&#xa0;: {read}. Lignes après les moyennes&#xa0;: {rows}.</translation>
    </message>
    <message>
        <source>A station sights itself:</source>
        <translation>Une station se vise elle-même&#xa0;:</translation>
    </message>
    <message>
        <source>The height of the instrument or of the prism is missing, and will count as 0:</source>
        <translation>La hauteur de l’instrument ou du prisme manque, et comptera pour 0&#xa0;:</translation>
    </message>
    <message>
        <source>The height of the instrument or of the prism is unusually large, so check its unit:</source>
        <translation>La hauteur de l’instrument ou du prisme est anormalement grande&#xa0;; vérifiez son unité&#xa0;:</translation>
    </message>
    <message>
        <source>The height of the instrument is unusually small, so check its unit:</source>
        <translation>La hauteur de l’instrument est anormalement petite&#xa0;; vérifiez son unité&#xa0;:</translation>
    </message>
    <message>
        <source>{sight} (line {line})</source>
        <translation>{sight} (ligne {line})</translation>
    </message>
    <message>
        <source>Some sights have only one face, where others have two: {sights}. If an id is mistyped, correct it in the file, and import it again.</source>
        <translation>Certaines visées ne sont lues que dans un cercle, alors que les autres le sont dans les deux&#xa0;: {sights}. Si un matricule est mal saisi, corrigez-le dans le fichier, et importez celui-ci à nouveau.</translation>
    </message>
    <message>
        <source>The file holds no sight. If it lists coordinates, use “Import a list of points”.</source>
        <translation>Le fichier ne contient aucune visée. S’il donne des coordonnées, utilisez «&#xa0;Importer une liste de points&#xa0;».</translation>
    </message>
    <message>
        <source>Line {line}: the vertical angle seems to be measured from the horizon. Convert the vertical angles to zenith angles, which are 90° or 100 grads on the horizon.</source>
        <translation>Ligne {line}&#xa0;: l’angle vertical semble compté depuis l’horizon. Convertissez les angles verticaux en angles zénithaux, qui valent 90° ou 100 grades à l’horizon.</translation>
    </message>
    <message>
        <source>Line {line} has an angle, but no backsight. Name it.</source>
        <translation>La ligne {line} a un angle, mais pas de point arrière. Indiquez-le.</translation>
    </message>
    <message>
        <source>Line {line} starts a table with other headings. Put it in a file of its own.</source>
        <translation>La ligne {line} ouvre un tableau aux en-têtes différents. Mettez-le dans un fichier à part.</translation>
    </message>
    <message>
        <source>Line {line} has more values than there are headings. Check its separators and decimal marks.</source>
        <translation>La ligne {line} a plus de valeurs qu’il n’y a d’en-têtes. Vérifiez ses séparateurs de colonnes et de décimales.</translation>
    </message>
    <message>
        <source>Line {line} has no station or no sighted point. Name both, under the headings Station and Target.</source>
        <translation>La ligne {line} n’a pas de station ou pas de point visé. Indiquez les deux, sous les en-têtes Station et Point visé.</translation>
    </message>
    <message>
        <source>These sights have two faces, but no zenith angle to tell which is which: {sights}. The first reading of each is taken as face left. If it is not, add a column Face.</source>
        <translation>Ces visées sont faites dans les deux cercles, sans angle zénithal pour les distinguer&#xa0;: {sights}. La première lecture de chacune est prise pour le cercle gauche. Sinon, ajoutez une colonne Cercle.</translation>
    </message>
    <message>
        <source>The directions from these stations are not on consecutive lines, but are taken as one set: {stations}. If a station was set up again, add a column Set.</source>
        <translation>Les directions de ces stations ne sont pas sur des lignes consécutives, mais sont prises pour une seule série&#xa0;: {stations}. Si un point a été stationné de nouveau, ajoutez une colonne Série.</translation>
    </message>
    <message>
        <source>Line {line}: the circle was shifted at {station}, so a new set starts.</source>
        <translation>Ligne {line}&#xa0;: le limbe a été décalé en {station}, et une nouvelle série commence.</translation>
    </message>
    <message>
        <source>Line {line}: the reading to {target} has changed, and no other target shows why. The circle is taken to have been shifted at {station}, so a new set starts. Check the point&apos;s id.</source>
        <translation>Ligne {line}&#xa0;: la lecture sur {target} a changé, et aucun autre point visé n’en montre la raison. Le limbe est supposé décalé en {station}, et une nouvelle série commence. Vérifiez l’identifiant du point.</translation>
    </message>
    <message>
        <source>These sights lie between two rounds, and are put in the first: {sights}. If the circle had already been shifted, correct their set in the table.</source>
        <translation>Ces visées se trouvent entre deux tours d’horizon, et sont placées dans le premier&#xa0;: {sights}. Si le limbe était déjà décalé, corrigez leur série dans la table.</translation>
    </message>
    <message>
        <source>Text in {encoding}</source>
        <translation>Texte en {encoding}</translation>
    </message>
    <message>
        <source>{text}, separated by {separator}.</source>
        <translation>{text}, colonnes séparées par {separator}.</translation>
    </message>
    <message>
        <source>The file is neither Leica GSI nor a table with known headings. Give it a header such as “Station, Target, Hz, V, SD, hi, ht”, or “From, To, dH” for levelling.</source>
        <translation>Le fichier n’est ni du Leica GSI ni un tableau aux en-têtes connus. Donnez-lui un en-tête tel que «&#xa0;Station, Point visé, Hz, V, Di, hi, hp&#xa0;», ou «&#xa0;De, Vers, Dénivelée&#xa0;» pour un nivellement.</translation>
    </message>
    <message>
        <source>spaces</source>
        <translation>des espaces</translation>
    </message>
    <message>
        <source>Line {line} does not have one cell for each heading. Align its cells under the headings, or separate them with semicolons.</source>
        <translation>La ligne {line} n’a pas une cellule par en-tête. Alignez ses cellules sous les en-têtes, ou séparez-les par des points-virgules.</translation>
    </message>
    <message>
        <source>Columns read: {columns}.</source>
        <translation>Colonnes lues&#xa0;: {columns}.</translation>
    </message>
    <message>
        <source>Columns not read: {columns}.</source>
        <translation>Colonnes non lues&#xa0;: {columns}.</translation>
    </message>
    <message>
        <source>These columns have no heading, and are not read: {columns}.</source>
        <translation>Ces colonnes n’ont pas d’en-tête, et ne sont pas lues&#xa0;: {columns}.</translation>
    </message>
    <message>
        <source>Angles written as plain numbers are read in {unit}.</source>
        <translation>Les angles écrits comme de simples nombres sont lus en {unit}.</translation>
    </message>
    <message>
        <source>The angles under “{heading}” are split over several columns. Write each in one cell, as in 45°33&apos;45&quot;.</source>
        <translation>Les angles de «&#xa0;{heading}&#xa0;» sont répartis sur plusieurs colonnes. Écrivez chacun dans une seule cellule, comme 45°33’45&quot;.</translation>
    </message>
    <message>
        <source>Line {line}: {number} is not an angle in {unit}. Correct it, or check `ANGLE_UNIT`.</source>
        <translation>Ligne {line}&#xa0;: {number} n’est pas un angle en {unit}. Corrigez-le, ou vérifiez `ANGLE_UNIT`.</translation>
    </message>
    <message>
        <source>Line {line}: “{cell}” is not a valid value for “{heading}”. Correct it, or empty the cell.</source>
        <translation>Ligne {line}&#xa0;: «&#xa0;{cell}&#xa0;» n’est pas une valeur valide pour «&#xa0;{heading}&#xa0;». Corrigez-la, ou videz la cellule.</translation>
    </message>
    <message>
        <source>In the column “{heading}”, “{cell}” may have decimals or thousands. Write all numbers with the same decimal mark, and without a thousands separator.</source>
        <translation>Dans la colonne «&#xa0;{heading}&#xa0;», «&#xa0;{cell}&#xa0;» peut avoir des décimales ou des milliers. Écrivez tous les nombres avec le même séparateur décimal, et sans séparateur de milliers.</translation>
    </message>
    <message>
        <source>One of these points is an outlier, but the test cannot tell which: {ids}. They are all kept in the fit, because excluding a good one would only hide the error. Measure them again, or add a point near one of them.</source>
        <translation>L’un de ces points est aberrant, mais le test ne peut pas dire lequel&#xa0;: {ids}. Ils sont tous gardés dans l’ajustement, car exclure un bon point ne ferait que masquer la faute. Mesurez-les à nouveau, ou ajoutez un point près de l’un d’eux.</translation>
    </message>
    <message>
        <source>Check points have errors of up to {worst}, far more than the expected {expected}: {ids}. Check their coordinates and those of the control points, or add control points near them.</source>
        <translation>L’écart aux points de contrôle atteint {worst}, bien plus que l’erreur attendue de {expected}&#xa0;: {ids}. Vérifiez leurs coordonnées et celles des points d’appui, ou ajoutez des points d’appui à proximité.</translation>
    </message>
    <message>
        <source>Check points have errors of up to {worst}, and nothing else tests the fit: {ids}. Expect errors of that size, or check the coordinates and add control points.</source>
        <translation>L’écart aux points de contrôle atteint {worst}, et rien d’autre ne vérifie l’ajustement&#xa0;: {ids}. Attendez-vous à des erreurs de cet ordre, ou vérifiez les coordonnées et ajoutez des points d’appui.</translation>
    </message>
    <message>
        <source>{plan} in plan and {height} in height</source>
        <translation>{plan} en planimétrie et {height} en altimétrie</translation>
    </message>
    <message>
        <source>{height} in height</source>
        <translation>{height} en altimétrie</translation>
    </message>
    <message>
        <source>{plan} in plan</source>
        <translation>{plan} en planimétrie</translation>
    </message>
    <message>
        <source>Molodensky&apos;s formulas</source>
        <translation>Formules de Molodensky</translation>
    </message>
    <message>
        <source>Direct method</source>
        <translation>Méthode directe</translation>
    </message>
    <message>
        <source>The method “{method}” assumes small rotations, and these exceed {limit}°. Choose the least-squares method, or reject the outliers.</source>
        <translation>La méthode «&#xa0;{method}&#xa0;» suppose de petites rotations, et celles-ci dépassent {limit}°. Choisissez les moindres carrés ou rejetez les points aberrants.</translation>
    </message>
    <message>
        <source>Molodensky&apos;s formulas need an ellipsoid on both sides. Assign each layer its CRS, or choose the least-squares method.</source>
        <translation>Les formules de Molodensky nécessitent un ellipsoïde de chaque côté. Assignez un SCR à chaque couche ou choisissez les moindres carrés.</translation>
    </message>
    <message>
        <source>The direct method gives seven parameters, so it cannot fit “{model}”. Choose the least-squares method.</source>
        <translation>La méthode directe donne sept paramètres&#xa0;: elle ne convient pas au modèle «&#xa0;{model}&#xa0;». Choisissez les moindres carrés.</translation>
    </message>
    <message>
        <source>The direct method needs ellipsoidal heights at every control point, in both layers. Choose the least-squares method.</source>
        <translation>La méthode directe nécessite la hauteur ellipsoïdale de chaque point d’appui, dans les deux couches. Choisissez les moindres carrés.</translation>
    </message>
    <message>
        <source>Heights are undetermined: too few points have an ellipsoidal height in both layers. The transformation is valid in plan only. To transform heights too, give them for at least three points.</source>
        <translation>Les hauteurs sont indéterminées&#xa0;: trop peu de points ont une hauteur ellipsoïdale dans les deux couches. La transformation ne vaut qu’en planimétrie. Pour transformer aussi les hauteurs, renseignez-les sur au moins trois points.</translation>
    </message>
    <message>
        <source>The area is too small to separate the translations from the rotations and the scale, which is normal for a local survey. The parameters are valid only as a set and inside the area: do not use one on its own, and do not round them.</source>
        <translation>Comme sur tout chantier, la zone est trop petite pour séparer les translations des rotations et de l’échelle. Les paramètres ne valent qu’ensemble, et dans cette zone&#xa0;: n’en utilisez aucun isolément et ne les arrondissez pas.</translation>
    </message>
    <message>
        <source>These points lack a height and are used in plan only: {ids}. Give their heights if you have them.</source>
        <translation>Ces points n’ont pas de hauteur et ne servent qu’en planimétrie&#xa0;: {ids}. Donnez leurs hauteurs si vous les avez.</translation>
    </message>
    <message>
        <source>Without a CRS, this fit needs three coordinates for every point of both layers. Assign each layer its CRS, or estimate a plane transformation. For a site&apos;s own grid, use “Calibrate a site”.</source>
        <translation>Sans SCR, ce calcul nécessite trois coordonnées pour chaque point des deux couches. Assignez un SCR à chaque couche ou estimez une transformation plane. Pour le repère local d’un chantier, utilisez «&#xa0;Calibrer un chantier&#xa0;».</translation>
    </message>
    <message>
        <source>The grid would have more than {limit} nodes. Give a spacing of {spacing}° or more.</source>
        <translation>La grille aurait plus de {limit} nœuds. Choisissez un pas d’au moins {spacing}°.</translation>
    </message>
    <message>
        <source>A grid of longitudes and latitudes cannot reach a pole. Give a smaller extent.</source>
        <translation>Une grille en longitudes et latitudes ne peut pas atteindre un pôle. Réduisez l’emprise.</translation>
    </message>
    <message>
        <source>A scale difference of {scale:+.2f} ppm would fit as well as the vertical component of the translation, {rise}. Plan coordinates cannot tell them apart: compare the two networks&apos; baselines or heights before you interpret it as a translation.</source>
        <translation>Un écart d’échelle de {scale:+.2f} ppm explique l’écart aussi bien que la composante verticale de la translation, soit {rise}. La planimétrie ne peut les distinguer&#xa0;: comparez les bases ou les hauteurs des deux réseaux avant de conclure à une translation.</translation>
    </message>
    <message>
        <source>The area is too small to separate the translations from the polar rotation. They explain the difference only as a set and inside the area: do not use one on its own, or compare over a wider area.</source>
        <translation>La zone est trop petite pour distinguer les translations de la rotation polaire. Ensemble, elles y expliquent l’écart&#xa0;: n’en utilisez aucune isolément, ou comparez sur une zone plus vaste.</translation>
    </message>
    <message>
        <source>A tolerance must be a positive number of metres.</source>
        <translation>Une tolérance doit être un nombre positif, en mètres.</translation>
    </message>
    <message>
        <source>The points lie along one line, so the heights on either side of it are poorly determined. Use the fit only along that line, or add a point away from it.</source>
        <translation>Les points sont alignés et renseignent mal sur les altitudes de part et d’autre. Restez sur cet alignement ou ajoutez un point en dehors.</translation>
    </message>
    <message>
        <source>A surface follows its own control points closely, so judge it by the error at a new point and not by its residuals.</source>
        <translation>Une surface suit de près ses points d’appui&#xa0;: jugez-la sur l’erreur en un point nouveau, et non sur ses résidus.</translation>
    </message>
    <message>
        <source>All the points are used, but the surface has only {count} knots, so it smooths the finest detail.</source>
        <translation>Tous les points sont utilisés, mais la surface n’a que {count} nœuds&#xa0;: elle lisse les détails les plus fins.</translation>
    </message>
    <message>
        <source>A surface takes at most {limit} control points, and this fit has {count}. Thin them out, or make some of them check points.</source>
        <translation>Une surface admet au plus {limit} points d’appui, et cet ajustement en compte {count}. Retirez-en, ou passez-en une partie en points de contrôle.</translation>
    </message>
    <message>
        <source>Bursa-Wolf (7 parameters)</source>
        <translation>Bursa-Wolf (7 paramètres)</translation>
    </message>
    <message>
        <source>Three translations</source>
        <translation>Trois translations</translation>
    </message>
    <message>
        <source>Molodensky-Badekas (7 parameters about the centroid)</source>
        <translation>Molodensky-Badekas (7 paramètres au barycentre)</translation>
    </message>
    <message>
        <source>Translations and scale (4 parameters)</source>
        <translation>Translations et échelle (4 paramètres)</translation>
    </message>
    <message>
        <source>Translations and rotations (6 parameters)</source>
        <translation>Translations et rotations (6 paramètres)</translation>
    </message>
    <message>
        <source>Helmert (4 parameters)</source>
        <translation>Helmert (4 paramètres)</translation>
    </message>
    <message>
        <source>Helmert with the scale fixed to 1 (3 parameters)</source>
        <translation>Helmert à échelle fixée à 1 (3 paramètres)</translation>
    </message>
    <message>
        <source>Affine (6 parameters)</source>
        <translation>Affine (6 paramètres)</translation>
    </message>
    <message>
        <source>Translation (2 parameters)</source>
        <translation>Translation (2 paramètres)</translation>
    </message>
    <message>
        <source>Vertical offset</source>
        <translation>Décalage altimétrique</translation>
    </message>
    <message>
        <source>Vertical offset and slope (EPSG 1046)</source>
        <translation>Décalage et pentes (EPSG 1046)</translation>
    </message>
    <message>
        <source>Surface (collocation)</source>
        <translation>Surface (collocation)</translation>
    </message>
    <message>
        <source>Translation</source>
        <translation>Translation</translation>
    </message>
    <message>
        <source>Translation and polar rotation</source>
        <translation>Translation et rotation polaire</translation>
    </message>
    <message>
        <source>Polar rotation</source>
        <translation>Rotation polaire</translation>
    </message>
    <message>
        <source>Translation, rotation and scale</source>
        <translation>Translation, rotation et échelle</translation>
    </message>
    <message>
        <source>Translation and rotation, at ground scale</source>
        <translation>Translation et rotation, à l’échelle du terrain</translation>
    </message>
    <message>
        <source>Vertical offset and slope, if the points allow</source>
        <translation>Décalage et pentes, si les points le permettent</translation>
    </message>
    <message>
        <source>Keep Z unchanged</source>
        <translation>Laisser Z tel quel</translation>
    </message>
    <message>
        <source>The source points are a mirror image of the target points: one layer probably has swapped axes (x for y). Swap its coordinates, or check which ids are paired.</source>
        <translation>Les points de départ et d’arrivée sont en miroir&#xa0;: les axes d’une couche sont sans doute permutés (x et y). Permutez ses coordonnées ou vérifiez l’appariement des matricules.</translation>
    </message>
    <message>
        <source>Some points are coincident and do not check each other: {ids}. Correct their coordinates, or keep one of each.</source>
        <translation>Des points sont confondus et ne se contrôlent pas entre eux&#xa0;: {ids}. Corrigez leurs coordonnées ou supprimez les doublons.</translation>
    </message>
    <message>
        <source>The points are collinear, so “{model}” is undetermined across their line. Add a point away from the line, or choose a simpler model.</source>
        <translation>Les points sont alignés&#xa0;: le modèle «&#xa0;{model}&#xa0;» est indéterminé perpendiculairement à cet alignement. Ajoutez un point hors de l’alignement ou choisissez un modèle plus simple.</translation>
    </message>
    <message>
        <source>Give two arrays of finite numbers, with one row a point and {count} columns.</source>
        <translation>Donnez deux tableaux de nombres finis, avec une ligne par point et {count} colonnes.</translation>
    </message>
    <message>
        <source>Too few points: “{model}” needs at least {needed} paired control points and has {count}. Add points, or choose a simpler model.</source>
        <translation>Trop peu de points&#xa0;: le modèle «&#xa0;{model}&#xa0;» nécessite au moins {needed} points d’appui, et il y en a {count}. Ajoutez des points ou choisissez un modèle plus simple.</translation>
    </message>
    <message>
        <source>Coincident points ({ids}) leave fewer than the {needed} distinct positions that “{model}” needs. Correct their coordinates, or add points.</source>
        <translation>Des points sont confondus ({ids})&#xa0;: il reste moins de {needed} positions distinctes, le minimum pour le modèle «&#xa0;{model}&#xa0;». Corrigez leurs coordonnées ou ajoutez des points.</translation>
    </message>
    <message>
        <source>Conformal polynomial of degree {degree}</source>
        <translation>Polynôme conforme de degré {degree}</translation>
    </message>
    <message>
        <source>Choose a model among {names}.</source>
        <translation>Choisissez un modèle parmi {names}.</translation>
    </message>
    <message>
        <source>The degree of the polynomial must be from 2 to 6.</source>
        <translation>Le degré du polynôme doit être compris entre 2 et 6.</translation>
    </message>
    <message>
        <source>For a scan, choose the affine model.</source>
        <translation>Pour un plan scanné, choisissez le modèle affine.</translation>
    </message>
    <message>
        <source>Two points give the rotation and the scale, and nothing checks them: swapped axes would fit as well. Add a third point, off their line.</source>
        <translation>Deux points donnent la rotation et l’échelle, mais rien ne les contrôle&#xa0;: des axes permutés conviendraient aussi bien. Ajoutez un troisième point, hors de leur alignement.</translation>
    </message>
    <message>
        <source>One point gives neither a rotation nor a scale: the site&apos;s y axis is assumed to point to true north, at ground scale. If the site has a grid already, set `fixed_rotation` and `fixed_scale`, or add a point far from this one.</source>
        <translation>Un seul point ne donne ni rotation ni échelle&#xa0;: l’axe y du chantier est supposé dirigé vers le nord géographique, à l’échelle du terrain. Si le chantier a déjà un repère, renseignez `fixed_rotation` et `fixed_scale`, ou ajoutez un point éloigné de celui-ci.</translation>
    </message>
    <message>
        <source>Against the grid of {crs}, the rotation is {rotation:.7f}° and the scale is {scale:.9f}.</source>
        <translation>Par rapport au quadrillage de {crs}, la rotation est de {rotation:.7f}° et l’échelle de {scale:.9f}.</translation>
    </message>
    <message>
        <source>The site&apos;s grid seems to derive from a map projection. With {crs}, a fit of the rotation and the scale has an RMS of {rms:.3f} m in plan, instead of {present:.3f} m. Set `base_crs` to that CRS.</source>
        <translation>Le repère du chantier semble dériver d’une projection cartographique. Avec {crs}, un ajustement de la rotation et de l’échelle donne une EMQ de {rms:.3f} m en planimétrie, au lieu de {present:.3f} m. Choisissez ce SCR pour `base_crs`.</translation>
    </message>
    <message>
        <source>Two points give the rotation, and nothing checks it: swapped axes would fit as well. Add a third point, off their line.</source>
        <translation>Deux points donnent la rotation, mais rien ne la contrôle&#xa0;: des axes permutés conviendraient aussi bien. Ajoutez un troisième point, hors de leur alignement.</translation>
    </message>
    <message>
        <source>`fixed_scale` is {scale:.6g}, but a site&apos;s scale is a ratio close to 1, such as 0.99975. Do not give it in ppm, and use `unit` for feet.</source>
        <translation>`fixed_scale` vaut {scale:.6g}, mais l’échelle d’un chantier est un rapport proche de 1, comme 0.99975. Ne la donnez pas en ppm, et utilisez `unit` pour les pieds.</translation>
    </message>
    <message>
        <source>The points show a scale of {scale:.4f}, near 0.3048: the site&apos;s coordinates seem to be in feet. Set `unit` to feet or to US survey feet.</source>
        <translation>Les points donnent une échelle de {scale:.4f}, proche de 0.3048&#xa0;: les coordonnées du chantier semblent être en pieds. Réglez `unit` sur les pieds ou les pieds US.</translation>
    </message>
    <message>
        <source>One point gives neither a rotation nor a scale: those of the base CRS are assumed. Set `fixed_rotation` and `fixed_scale`, or add a point far from this one.</source>
        <translation>Un seul point ne donne ni rotation ni échelle&#xa0;: celles du SCR de base sont retenues. Renseignez `fixed_rotation` et `fixed_scale`, ou ajoutez un point éloigné de celui-ci.</translation>
    </message>
    <message>
        <source>The points show a scale of {scale:.4f}, near 3.2808: the site&apos;s coordinates seem to be in metres. Set `unit` to metres.</source>
        <translation>Les points donnent une échelle de {scale:.4f}, proche de 3.2808&#xa0;: les coordonnées du chantier semblent être en mètres. Réglez `unit` sur les mètres.</translation>
    </message>
    <message>
        <source>The target has no heights, so the ground is assumed to be {height:.0f} m above the ellipsoid. An error of 100 m in that height changes the ground scale by 16 ppm. Add heights to the target points.</source>
        <translation>Les points d’arrivée n’ont pas de hauteur&#xa0;: le terrain est supposé à {height:.0f} m au-dessus de l’ellipsoïde. Une erreur de 100 m sur cette valeur fausse de 16 ppm l’échelle du terrain. Renseignez les hauteurs d’arrivée.</translation>
    </message>
    <message>
        <source>One point gives no rotation, so it is assumed to be 0. Set `fixed_rotation`, or add a point far from this one.</source>
        <translation>Un seul point ne donne pas de rotation&#xa0;: elle est supposée nulle. Renseignez `fixed_rotation`, ou ajoutez un point éloigné de celui-ci.</translation>
    </message>
    <message>
        <source>The points show a scale of {scale:.4f}, the ratio between feet and metres. Check `unit`, and that the unit of the target&apos;s CRS is that of its coordinates.</source>
        <translation>Les points donnent une échelle de {scale:.4f}, soit le rapport entre le pied et le mètre. Vérifiez `unit`, et que l’unité du SCR d’arrivée est bien celle de ses coordonnées.</translation>
    </message>
    <message>
        <source>The points show a scale of {scale:.6g}, but a site measured on the ground has a scale close to 1. Check `unit`, the target&apos;s CRS, and which ids are paired.</source>
        <translation>Les points donnent une échelle de {scale:.6g}, alors que celle d’un chantier mesuré au sol est proche de 1. Vérifiez `unit`, le SCR d’arrivée et l’appariement des matricules.</translation>
    </message>
    <message>
        <source>Nothing checks the heights: even wrong values would fit exactly. Add a point with a height in both layers.</source>
        <translation>Rien ne contrôle l’altimétrie&#xa0;: toute valeur s’ajusterait exactement. Ajoutez un point coté dans les deux couches.</translation>
    </message>
    <message>
        <source>The points with heights are too few or too close together to give a slope: only a vertical offset is fitted.</source>
        <translation>Les points cotés sont trop peu nombreux ou trop proches pour donner une pente&#xa0;: seul un décalage est ajusté.</translation>
    </message>
    <message>
        <source>The points with heights lie near one line, so only the slope along it is fitted. For heights away from that line, add a point there.</source>
        <translation>Les points cotés sont presque alignés&#xa0;: seule la pente le long de cet alignement est ajustée. Pour obtenir des cotes de part et d’autre, ajoutez un point hors de l’alignement.</translation>
    </message>
    <message>
        <source>The fitted heights slope by {slope:.0f} mm/km, more than a geoid does. Look for a wrong height or unit; on a small site, set `heights` to a vertical offset.</source>
        <translation>Le plan altimétrique a une pente de {slope:.0f} mm/km, trop forte pour un géoïde. Cherchez une cote ou une unité fausse&#xa0;; sur un petit chantier, réglez `heights` sur un simple décalage.</translation>
    </message>
    <message>
        <source>One point gives no scale, so it is assumed to be 1. Set `fixed_scale`, or add a point far from this one.</source>
        <translation>Un seul point ne donne pas d’échelle&#xa0;: elle est supposée égale à 1. Renseignez `fixed_scale`, ou ajoutez un point éloigné de celui-ci.</translation>
    </message>
    <message>
        <source>One point, the rotation and the scale define the grid. A check point would test them.</source>
        <translation>Un point, la rotation et l’échelle définissent le repère. Un point de contrôle permettrait de les vérifier.</translation>
    </message>
    <message>
        <source>No point of the fit has a height in both layers, so Z is kept unchanged. Add heights to fit Z too.</source>
        <translation>Aucun point de l’ajustement n’est coté dans les deux couches&#xa0;: Z reste donc tel quel. Renseignez des cotes pour l’ajuster.</translation>
    </message>
    <message>
        <source>{name} must be greater than 0, or left empty.</source>
        <translation>{name} doit être supérieur à 0, ou rester vide.</translation>
    </message>
    <message>
        <source>Nothing in the fit checks it. If you typed a bearing, change its sign. A grid bearing also needs its grid as `base_crs`. Test the result on a check point far from the control point.</source>
        <translation>Rien dans l’ajustement ne le contrôle. Si vous avez saisi un azimut ou un gisement, changez son signe. Un gisement demande aussi sa projection dans `base_crs`. Vérifiez le résultat sur un point de contrôle éloigné du point d’appui.</translation>
    </message>
    <message>
        <source>The fixed rotation gives the site&apos;s y axis a bearing of {degrees:.5f}° ({grads:.5f} grad), clockwise from the grid north of {crs}.</source>
        <translation>La rotation fixée donne à l’axe y du chantier un gisement de {degrees:.5f}° ({grads:.5f} gr), dans le sens horaire depuis le nord du quadrillage de {crs}.</translation>
    </message>
    <message>
        <source>The fixed rotation gives the site&apos;s y axis an azimuth of {degrees:.5f}° ({grads:.5f} grad), clockwise from true north.</source>
        <translation>La rotation fixée donne à l’axe y du chantier un azimut de {degrees:.5f}° ({grads:.5f} gr), dans le sens horaire depuis le nord géographique.</translation>
    </message>
    <message>
        <source>The points give a rotation of {rotation:.5f}°, but `fixed_rotation` holds it at {fixed:.5f}°. Check its sign, which is positive anticlockwise, and `angle_unit`.</source>
        <translation>Les points donnent une rotation de {rotation:.5f}°, mais `fixed_rotation` la fixe à {fixed:.5f}°. Vérifiez son signe, positif dans le sens antihoraire, et `angle_unit`.</translation>
    </message>
    <message>
        <source>The points give a scale of {scale:.7f}, but `fixed_scale` holds it at {fixed:.7f}. Check that it is not the reciprocal: it is the length of one metre of the site, on the grid of `base_crs` if that is set, and otherwise on the ground.</source>
        <translation>Les points donnent une échelle de {scale:.7f}, mais `fixed_scale` la fixe à {fixed:.7f}. Vérifiez qu’il ne s’agit pas de son inverse&#xa0;: c’est la longueur d’un mètre du chantier, dans le plan de `base_crs` si ce champ est renseigné, et sinon sur le terrain.</translation>
    </message>
    <message>
        <source>It is measured from true north at the centre of the control points. If it is known at one mark, make the others check points. If it is known from a grid&apos;s north, set `base_crs`.</source>
        <translation>Elle est comptée depuis le nord géographique, au centre des points d’appui. Si elle est connue en un seul point, faites des autres des points de contrôle. Si elle est comptée depuis le nord d’un quadrillage, renseignez `base_crs`.</translation>
    </message>
    <message>
        <source>The target&apos;s latitudes and longitudes seem to be swapped: the points fit the site only in the other order. Load them again with the longitude as x.</source>
        <translation>Les latitudes et les longitudes d’arrivée semblent permutées&#xa0;: les points ne s’accordent au chantier que dans l’autre ordre. Rechargez-les avec la longitude en x.</translation>
    </message>
    <message>
        <source>The site is a mirror image of the target points: its axes are probably swapped, with the northing as x. Swap x and y in that layer, or check which ids are paired.</source>
        <translation>Le chantier et les points d’arrivée sont en miroir&#xa0;: ses axes sont sans doute permutés, avec le nord en x. Permutez x et y dans cette couche ou vérifiez l’appariement des matricules.</translation>
    </message>
    <message>
        <source>Some points are outside the domain of {crs}: {ids}. Check their coordinates, or choose another `base_crs`.</source>
        <translation>Des points sont hors du domaine de {crs}&#xa0;: {ids}. Vérifiez leurs coordonnées, ou changez `base_crs`.</translation>
    </message>
    <message>
        <source>The site is centred on a pole, where north is undefined. Use a polar stereographic CRS.</source>
        <translation>Le chantier est centré sur un pôle, où le nord n’est pas défini. Utilisez un SCR stéréographique polaire.</translation>
    </message>
    <message>
        <source>The points do not determine this model. Add points around the area, or choose a simpler one.</source>
        <translation>Les points ne suffisent pas à déterminer ce modèle. Ajoutez-en sur le pourtour de la zone ou choisissez un modèle plus simple.</translation>
    </message>
    <message>
        <source>The fit does not converge. Check that the ids pair the right points, and each layer&apos;s CRS.</source>
        <translation>L’ajustement ne converge pas. Vérifiez l’appariement des matricules et le SCR de chaque couche.</translation>
    </message>
    <message>
        <source>Control points used: {count}. The RMS of their residuals is {rms}.</source>
        <translation>Points d’appui utilisés&#xa0;: {count}. L’erreur moyenne quadratique (EMQ) de leurs résidus est de {rms}.</translation>
    </message>
    <message>
        <source>Plan and height each have their own variance: the standard deviation of a coordinate is {sigmas}.</source>
        <translation>La planimétrie et l’altimétrie ont chacune leur variance&#xa0;: l’écart-type d’une coordonnée est de {sigmas}.</translation>
    </message>
    <message>
        <source>Accepted: every control and check point is within {limits}.</source>
        <translation>Accepté&#xa0;: tous les points d’appui et de contrôle sont à moins de {limits}.</translation>
    </message>
    <message>
        <source>The expected error at a new point within their area is about {rms}.</source>
        <translation>En un point nouveau de la zone qu’ils couvrent, l’erreur attendue est d’environ {rms}.</translation>
    </message>
    <message>
        <source>At the check points, which are not in the fit, the RMS error is {rms}.</source>
        <translation>Aux points de contrôle, tenus hors de l’ajustement, l’EMQ est de {rms}.</translation>
    </message>
    <message>
        <source>No point fails the outlier test.</source>
        <translation>Le test ne décèle aucun point aberrant.</translation>
    </message>
    <message>
        <source>The global test passes: the residuals agree with the a priori standard deviation.</source>
        <translation>Le test global est satisfait&#xa0;: les résidus sont compatibles avec l’écart-type a priori.</translation>
    </message>
    <message>
        <source>{id} (in height only)</source>
        <translation>{id} (en altimétrie seulement)</translation>
    </message>
    <message>
        <source>One variance is used for plan and height, since the points show no clear difference: the standard deviation of a coordinate is {sigmas}.</source>
        <translation>Une seule variance sert à la planimétrie et à l’altimétrie, faute de différence nette&#xa0;: l’écart-type d’une coordonnée est de {sigmas}.</translation>
    </message>
    <message>
        <source>One variance is used for plan and height, since there are too few points to estimate two.</source>
        <translation>Une seule variance sert à la planimétrie et à l’altimétrie&#xa0;: il y a trop peu de points pour en estimer deux.</translation>
    </message>
    <message>
        <source>Not accepted: the tolerance is {limits}.</source>
        <translation>Refusé&#xa0;: la tolérance est de {limits}.</translation>
    </message>
    <message>
        <source>{first} and {second} seem to be swapped: each is transformed to the position of the other. Swap their ids in one layer.</source>
        <translation>{first} et {second} semblent intervertis&#xa0;: chacun tombe sur l’autre. Échangez leurs matricules dans l’une des couches.</translation>
    </message>
    <message>
        <source>Outliers are still in the fit: {ids}. Without them the RMS would be {rms}. Correct them, or exclude them.</source>
        <translation>Des points aberrants restent dans l’ajustement&#xa0;: {ids}. Sans eux, l’EMQ serait de {rms}. Corrigez-les ou excluez-les de l’ajustement.</translation>
    </message>
    <message>
        <source>Check points that fail the outlier test: {ids}. Check their coordinates; if they are right, add control points near them.</source>
        <translation>Points de contrôle aberrants&#xa0;: {ids}. Vérifiez leurs coordonnées&#xa0;; si elles sont justes, ajoutez des points d’appui à proximité.</translation>
    </message>
    <message>
        <source>Rejected as outliers: {ids}. Check their ids and coordinates before you use them again.</source>
        <translation>Rejetés comme aberrants&#xa0;: {ids}. Vérifiez leurs matricules et leurs coordonnées avant de les réutiliser.</translation>
    </message>
    <message>
        <source>These points are used in plan, but their heights are rejected as outliers: {ids}. Check their heights, and the antenna or prism heights.</source>
        <translation>Ces points servent en planimétrie, mais leurs Z sont rejetés comme aberrants&#xa0;: {ids}. Vérifiez-les, ainsi que les hauteurs d’antenne ou de prisme.</translation>
    </message>
    <message>
        <source>An RMS of {rms} is far too large for a site {width} wide: the two sets of points do not have the same shape. Check that the ids pair the right points, and each layer&apos;s axes.</source>
        <translation>Une EMQ de {rms} est bien trop grande pour un chantier large de {width}&#xa0;: les deux ensembles de points n’ont pas la même forme. Vérifiez que les matricules apparient les bons points, ainsi que les axes de chaque couche.</translation>
    </message>
    <message>
        <source>Points out of tolerance, with residuals of up to {worst}: {ids}. Measure them again, exclude them, or try another model.</source>
        <translation>Points hors tolérance (jusqu’à {worst})&#xa0;: {ids}. Mesurez-les de nouveau, excluez-les ou essayez un autre modèle.</translation>
    </message>
    <message>
        <source>The tolerance in height was not applied: the fit has no heights. Add heights, or clear that tolerance.</source>
        <translation>La tolérance altimétrique n’a pas été appliquée&#xa0;: l’ajustement est sans altimétrie. Renseignez les Z ou effacez cette tolérance.</translation>
    </message>
    <message>
        <source>There is no redundancy: any points would fit exactly, right or wrong. Add points.</source>
        <translation>Il n’y a aucune redondance&#xa0;: les résidus sont nuls, que les points soient justes ou faux. Ajoutez des points.</translation>
    </message>
    <message>
        <source>No other point checks these points: {ids}. Add points near them.</source>
        <translation>Ces points ne sont contrôlés par aucun autre&#xa0;: {ids}. Ajoutez des points à proximité.</translation>
    </message>
    <message>
        <source>These points are poorly checked by the others: {ids}. An error of {size} there could go undetected, and would distort the fit. Add a point nearby, or measure them again.</source>
        <translation>Ces points sont mal contrôlés par les autres&#xa0;: {ids}. Une faute de {size} pourrait y passer inaperçue et fausser l’ajustement. Ajoutez un point à proximité ou mesurez-les de nouveau.</translation>
    </message>
    <message>
        <source>At a typical point, the outlier test detects an error of {size} with a probability of 80 %.</source>
        <translation>Sur un point typique, le test décèle une faute de {size} avec une probabilité de 80&#xa0;%.</translation>
    </message>
    <message>
        <source>With so few points, the standard deviations are approximate.</source>
        <translation>Avec si peu de points, les écarts-types sont approximatifs.</translation>
    </message>
    <message>
        <source>The global test fails: the residuals are {ratio:.3g} times the a priori standard deviation, and indicate {sigmas}. Increase that standard deviation, try a model with more parameters, or look for blunders.</source>
        <translation>Le test global échoue&#xa0;: les résidus valent {ratio:.3g} fois l’écart-type a priori et conduisent à {sigmas}. Augmentez cet écart-type, essayez un modèle plus complet ou cherchez des fautes.</translation>
    </message>
    <message>
        <source>The global test finds that the residuals are only {ratio:.2g} times the a priori standard deviation: the points are more precise than stated.</source>
        <translation>D’après le test global, les résidus ne valent que {ratio:.2g} fois l’écart-type a priori&#xa0;: les points sont meilleurs qu’annoncé.</translation>
    </message>
    <message>
        <source>The standard deviation of a coordinate is {sigmas}, but one variance is used for both, which can mislead the outlier test. Choose separate variances in `variances`.</source>
        <translation>L’écart-type d’une coordonnée est de {sigmas}, mais une seule variance sert aux deux, ce qui peut fausser le test des points aberrants. Choisissez deux variances dans `variances`.</translation>
    </message>
    <message>
        <source>The heights agree far less well than the positions. Look for a wrong height, or for levelled heights among ellipsoidal ones; if they are known to be less precise, give their standard deviation.</source>
        <translation>Les hauteurs concordent bien moins que les positions. Cherchez une hauteur fausse, ou des altitudes prises pour des hauteurs ellipsoïdales&#xa0;; si vous les savez peu précises, indiquez leur écart-type.</translation>
    </message>
    <message>
        <source>Excluded: {ids}.</source>
        <translation>Points exclus&#xa0;: {ids}.</translation>
    </message>
    <message>
        <source>Excluded in height, and used in plan only: {ids}.</source>
        <translation>Exclus en altimétrie, et utilisés en planimétrie seulement&#xa0;: {ids}.</translation>
    </message>
    <message>
        <source>There is little redundancy (degrees of freedom: {count}), so a blunder could go undetected and the standard deviations are approximate. Add points.</source>
        <translation>La redondance est faible (degrés de liberté&#xa0;: {count})&#xa0;: une faute peut passer inaperçue et les écarts-types sont approximatifs. Ajoutez des points.</translation>
    </message>
    <message>
        <source>Each standard deviation must be a positive number of metres.</source>
        <translation>Chaque écart-type doit être un nombre positif, en mètres.</translation>
    </message>
    <message>
        <source>The formulas have no finite value in the extent. Look for a division by zero, or for the root or the logarithm of a negative number.</source>
        <translation>Les formules n’ont aucune valeur finie dans l’emprise. Cherchez une division par zéro, ou la racine ou le logarithme d’un nombre négatif.</translation>
    </message>
    <message>
        <source>The formulas map the whole extent onto a curve or a point. Make them depend on both the longitude and the latitude.</source>
        <translation>Les formules réduisent toute l’emprise à une courbe ou à un point. Faites-les dépendre de la longitude et de la latitude.</translation>
    </message>
    <message>
        <source>Polar stereographic (problem 4.1)</source>
        <translation>Stéréographique polaire (problème 4.1)</translation>
    </message>
    <message>
        <source>Mercator (problem 4.2)</source>
        <translation>Mercator (problème 4.2)</translation>
    </message>
    <message>
        <source>Oblique Mercator (problem 4.3)</source>
        <translation>Mercator oblique (problème 4.3)</translation>
    </message>
    <message>
        <source>Littrow (problem 4.4)</source>
        <translation>Littrow (problème 4.4)</translation>
    </message>
    <message>
        <source>Quadratic map (problem 4.7)</source>
        <translation>Représentation quadratique (problème 4.7)</translation>
    </message>
    <message>
        <source>Truncated UTM series (problem 6.1)</source>
        <translation>Série UTM tronquée (problème 6.1)</translation>
    </message>
    <message>
        <source>Mercator’s map of the Gauss sphere (problem 4.6)</source>
        <translation>Mercator de la sphère de Gauss (problème 4.6)</translation>
    </message>
    <message>
        <source>“{name}” is unknown. Use {names}, or define it first, as in “k = 0.9996; k*R*lon”.</source>
        <translation>«&#xa0;{name}&#xa0;» est inconnu. Utilisez {names}, ou définissez-le d’abord, comme dans «&#xa0;k = 0.9996&#xa0;; k*R*lon&#xa0;».</translation>
    </message>
    <message>
        <source>The formula of {name} has a mistake at character {position}: “{excerpt}”. {cause}</source>
        <translation>La formule de {name} a une erreur au caractère {position}&#xa0;: «&#xa0;{excerpt}&#xa0;». {cause}</translation>
    </message>
    <message>
        <source>The formula of {name} has more than {limit} characters. Shorten it.</source>
        <translation>La formule de {name} dépasse {limit} caractères. Raccourcissez-la.</translation>
    </message>
    <message>
        <source>“{name}” is unknown. Did you mean “{close}”?</source>
        <translation>«&#xa0;{name}&#xa0;» est inconnu. Vouliez-vous écrire «&#xa0;{close}&#xa0;»&#xa0;?</translation>
    </message>
    <message>
        <source>“{sign}” is not expected here. Remove it.</source>
        <translation>«&#xa0;{sign}&#xa0;» n’est pas attendu ici. Supprimez-le.</translation>
    </message>
    <message>
        <source>An operator is missing. For a product, write “*”.</source>
        <translation>Il manque un opérateur. Pour un produit, écrivez «&#xa0;*&#xa0;».</translation>
    </message>
    <message>
        <source>“{name}” already has a meaning. Choose another name.</source>
        <translation>«&#xa0;{name}&#xa0;» a déjà un sens. Choisissez un autre nom.</translation>
    </message>
    <message>
        <source>End each definition with “;”, and write the formula after the last one.</source>
        <translation>Terminez chaque définition par «&#xa0;;&#xa0;», et écrivez la formule après la dernière.</translation>
    </message>
    <message>
        <source>It is nested more than {limit} levels deep. Simplify it.</source>
        <translation>Elle a plus de {limit} niveaux d’imbrication. Simplifiez-la.</translation>
    </message>
    <message>
        <source>“e” is the eccentricity. For the exponential, write exp(…).</source>
        <translation>«&#xa0;e&#xa0;» est l’excentricité. Pour l’exponentielle, écrivez exp(…).</translation>
    </message>
    <message>
        <source>A number, a name or “(” is expected here.</source>
        <translation>Un nombre, un nom ou «&#xa0;(&#xa0;» est attendu ici.</translation>
    </message>
    <message>
        <source>Put the argument of “{name}” in brackets, right after it.</source>
        <translation>Mettez l’argument de «&#xa0;{name}&#xa0;» entre parenthèses, juste après.</translation>
    </message>
    <message>
        <source>“{name}” needs two real arguments, y and x.</source>
        <translation>«&#xa0;{name}&#xa0;» demande deux arguments réels, y et x.</translation>
    </message>
    <message>
        <source>This bracket is not closed. Add “)”.</source>
        <translation>Cette parenthèse n’est pas fermée. Ajoutez «&#xa0;)&#xa0;».</translation>
    </message>
    <message>
        <source>A comma is not expected here. Write decimals with a point.</source>
        <translation>Une virgule n’est pas attendue ici. Écrivez les décimales avec un point.</translation>
    </message>
    <message>
        <source>Write an angle in decimal degrees, as in 36.5°.</source>
        <translation>Écrivez un angle en degrés décimaux, comme 36.5°.</translation>
    </message>
    <message>
        <source>This number is too large.</source>
        <translation>Ce nombre est trop grand.</translation>
    </message>
    <message>
        <source>Give the formulas of both X and Y, or that of Z alone.</source>
        <translation>Donnez les formules de X et de Y, ou celle de Z seule.</translation>
    </message>
    <message>
        <source>The extent must be an area of at most 360° by 180°. Choose another.</source>
        <translation>L’emprise doit être une surface d’au plus 360° sur 180°. Choisissez-en une autre.</translation>
    </message>
    <message>
        <source>The formula of {name} is complex, since it uses i or z. Take its part re(…) or im(…), or give it as Z.</source>
        <translation>La formule de {name} est complexe, car elle utilise i ou z. Prenez sa partie re(…) ou im(…), ou donnez-la comme Z.</translation>
    </message>
    <message>
        <source>Coordinates without a CRS have no longitude and latitude. Assign a CRS.</source>
        <translation>Des coordonnées sans SCR n’ont ni longitude ni latitude. Assignez un SCR.</translation>
    </message>
    <message>
        <source>A plane transformation needs projected coordinates, or coordinates without a CRS. Reproject the geographic or geocentric layer first; or, to fit a site&apos;s own grid to it, use “Calibrate a site”.</source>
        <translation>Une transformation plane nécessite des coordonnées projetées, ou sans SCR. Reprojetez d’abord la couche géographique ou géocentrique&#xa0;; ou, pour y rattacher le repère local d’un chantier, utilisez «&#xa0;Calibrer un chantier&#xa0;».</translation>
    </message>
    <message>
        <source>These points have heights beyond {limit} m: {ids}. Check their decimal marks, `HEIGHT_UNIT` and `Z_COLUMN` (0 ignores the heights).</source>
        <translation>Ces points ont un Z au-delà de {limit} m&#xa0;: {ids}. Vérifiez leur séparateur décimal, `HEIGHT_UNIT` et `Z_COLUMN`&#xa0;; saisissez 0 pour ignorer les Z.</translation>
    </message>
    <message>
        <source>The rows have more numbers than headings. Check that each heading stands over its column.</source>
        <translation>Les lignes ont plus de nombres que d’intitulés. Vérifiez que chaque intitulé est au-dessus de sa colonne.</translation>
    </message>
    <message>
        <source>Skipped rows that could be points: {count}, on lines {lines}. The first is “{text}”.</source>
        <translation>Lignes ignorées qui pourraient être des points&#xa0;: {count}, aux lignes {lines}. La première est «&#xa0;{text}&#xa0;».</translation>
    </message>
    <message>
        <source>The file has several tables of points. These columns are not in the largest, and are not imported: {columns}. To keep them, put each table in a file of its own.</source>
        <translation>Le fichier contient plusieurs tableaux de points. Ces colonnes manquent dans le plus grand, et ne sont pas importées&#xa0;: {columns}. Pour les garder, mettez chaque tableau dans son propre fichier.</translation>
    </message>
    <message>
        <source>Rows that start with # are read as points. To skip one, put a space after its #.</source>
        <translation>Les lignes qui commencent par # sont lues comme des points. Pour en ignorer une, mettez une espace après son #.</translation>
    </message>
    <message>
        <source>These rows are read as points. Delete any that is not a point: {ids}.</source>
        <translation>Ces lignes sont prises pour des points. Supprimez celles qui n’en sont pas&#xa0;: {ids}.</translation>
    </message>
    <message>
        <source>No heights are read. If column {column} holds them, set `Z_COLUMN` = {number}.</source>
        <translation>Aucun Z n’est lu. Si la colonne {column} contient les altitudes ou les hauteurs, réglez `Z_COLUMN` = {number}.</translation>
    </message>
    <message>
        <source>The file is larger than {limit} MB. Split it.</source>
        <translation>Le fichier dépasse {limit} Mo. Découpez-le.</translation>
    </message>
    <message>
        <source>The file is not text. Save the list as CSV, XLSX or ODS.</source>
        <translation>Le fichier n’est pas du texte. Enregistrez la liste en CSV, XLSX ou ODS.</translation>
    </message>
    <message>
        <source>The encoding “{name}” is unknown. In `ENCODING`, try utf-8, windows-1252 or windows-1256.</source>
        <translation>L’encodage «&#xa0;{name}&#xa0;» est inconnu. Dans `ENCODING`, essayez utf-8, windows-1252 ou windows-1256.</translation>
    </message>
    <message>
        <source>The file is not text in {name}. Name its code page in `ENCODING`.</source>
        <translation>Le fichier n’est pas du texte en {name}. Indiquez son encodage dans `ENCODING`.</translation>
    </message>
    <message>
        <source>Line {line} is longer than {limit} characters. Write one point a line.</source>
        <translation>La ligne {line} dépasse {limit} caractères. Écrivez un point par ligne.</translation>
    </message>
    <message>
        <source>The text is UTF-8, except for line {line}. Correct it, or set `ENCODING`.</source>
        <translation>Le texte est en UTF-8, sauf la ligne {line}. Corrigez-la ou renseignez `ENCODING`.</translation>
    </message>
    <message>
        <source>The text is neither UTF-8 nor Western European. Name its code page in `ENCODING`, such as windows-1256 for Arabic.</source>
        <translation>Le texte n’est ni en UTF-8 ni dans un encodage d’Europe occidentale. Indiquez son encodage dans `ENCODING`, par exemple windows-1256 pour l’arabe.</translation>
    </message>
    <message>
        <source>This {format} file is a book of observations, not a list of points. “Import a field book” reads it if it is Leica GSI or a table with headings. Otherwise export it as such a table, or export the coordinates.</source>
        <translation>Ce fichier {format} est un carnet d’observations, et non une liste de points. «&#xa0;Importer un carnet de terrain&#xa0;» le lit s’il est en Leica GSI ou en tableau à en-têtes. Sinon, exportez-le en un tel tableau, ou exportez les coordonnées.</translation>
    </message>
    <message>
        <source>Control points for OpenDroneMap, with a row for each image of a point.</source>
        <translation>Points d’appui pour OpenDroneMap, avec une ligne par image de chaque point.</translation>
    </message>
    <message>
        <source>The file holds Pix4D&apos;s marks, which are pixels in images. Import the list of control points instead. If it does hold coordinates, name them in `X_COLUMN` and `Y_COLUMN`.</source>
        <translation>Le fichier contient les pointés de Pix4D, qui sont des pixels dans des images. Importez plutôt la liste des points d’appui. S’il contient bien des coordonnées, indiquez-les dans `X_COLUMN` et `Y_COLUMN`.</translation>
    </message>
    <message>
        <source>Points of QGIS&apos;s georeferencer.</source>
        <translation>Points du géoréférenceur de QGIS.</translation>
    </message>
    <message>
        <source>Disabled in the georeferencer, and kept with “enable” at 0: {ids}.</source>
        <translation>Désactivés dans le géoréférenceur, et conservés avec «&#xa0;enable&#xa0;» à 0&#xa0;: {ids}.</translation>
    </message>
    <message>
        <source>Leica GSI.</source>
        <translation>Format GSI de Leica.</translation>
    </message>
    <message>
        <source>Line {line}: the GSI value “{word}” is damaged, or has no valid unit. Export the file again.</source>
        <translation>Ligne {line}&#xa0;: la valeur GSI «&#xa0;{word}&#xa0;» est endommagée, ou n’a pas d’unité valide. Exportez de nouveau le fichier.</translation>
    </message>
    <message>
        <source>LandXML.</source>
        <translation>LandXML.</translation>
    </message>
    <message>
        <source>The XML file declares entities or attributes, which is not allowed. Remove its DOCTYPE.</source>
        <translation>Le fichier XML déclare des entités ou des attributs, ce qui n’est pas admis. Supprimez son DOCTYPE.</translation>
    </message>
    <message>
        <source>The XML file is damaged on line {line}. Export it again.</source>
        <translation>Le fichier XML est endommagé à la ligne {line}. Exportez-le de nouveau.</translation>
    </message>
    <message>
        <source>This LandXML file has no CgPoint with coordinates. Surfaces, alignments and observations are not read: export the points too.</source>
        <translation>Ce fichier LandXML n’a aucun CgPoint muni de coordonnées. Les surfaces, les axes et les observations ne sont pas lus&#xa0;: exportez aussi les points.</translation>
    </message>
    <message>
        <source>The unit “{unit}” is not supported. Export the file in metres or feet.</source>
        <translation>L’unité «&#xa0;{unit}&#xa0;» n’est pas prise en charge. Exportez le fichier en mètres ou en pieds.</translation>
    </message>
    <message>
        <source>semicolons</source>
        <translation>des points-virgules</translation>
    </message>
    <message>
        <source>commas</source>
        <translation>des virgules</translation>
    </message>
    <message>
        <source>tabs</source>
        <translation>des tabulations</translation>
    </message>
    <message>
        <source>Line {line} opens a quotation mark and never closes it.</source>
        <translation>La ligne {line} ouvre un guillemet sans le refermer.</translation>
    </message>
    <message>
        <source>This is a file of the format {format}, which is not read as a list of points. Export the points as CSV or LandXML from the program that wrote it, or add it as a layer if QGIS opens it.</source>
        <translation>Ce fichier est au format {format}, qui n’est pas lu comme une liste de points. Exportez les points en CSV ou en LandXML depuis le logiciel qui l’a écrit, ou ajoutez-le comme couche si QGIS l’ouvre.</translation>
    </message>
    <message>
        <source>The letters of columns {columns} are ignored. If they are hemispheres, give those columns the headings “E/W” and “N/S”.</source>
        <translation>Les lettres des colonnes {columns} sont ignorées. Si ce sont des hémisphères, intitulez ces colonnes «&#xa0;E/W&#xa0;» et «&#xa0;N/S&#xa0;».</translation>
    </message>
    <message>
        <source>The letters of columns {columns} are read as hemispheres. If they are not, give those columns the heading “code”.</source>
        <translation>Les lettres des colonnes {columns} sont prises pour des hémisphères. Si ce n’en sont pas, intitulez ces colonnes «&#xa0;code&#xa0;».</translation>
    </message>
    <message>
        <source>The list is ambiguous. It can be read with {one}, which puts its first point at {here}, or with {other}, at {there}.</source>
        <translation>La liste est ambiguë. Elle peut se lire avec {one}, ce qui place son premier point en {here}, ou avec {other}, en {there}.</translation>
    </message>
    <message>
        <source>Set {one} for the first reading, or {other}.</source>
        <translation>Choisissez {one} dans le premier cas, sinon {other}.</translation>
    </message>
    <message>
        <source>The list is read with {one}. It could also be read with {other}, which puts its first point at {there}.</source>
        <translation>La liste est lue avec {one}. Elle pourrait aussi se lire avec {other}, ce qui place son premier point en {there}.</translation>
    </message>
    <message>
        <source>the height in column {column}</source>
        <translation>le Z dans la colonne {column}</translation>
    </message>
    <message>
        <source>heights in {unit}</source>
        <translation>les Z en {unit}</translation>
    </message>
    <message>
        <source>x in column {x} and y in {y}</source>
        <translation>x dans la colonne {x} et y dans {y}</translation>
    </message>
    <message>
        <source>the cells “{cells}”</source>
        <translation>les cellules «&#xa0;{cells}&#xa0;»</translation>
    </message>
    <message>
        <source>Columns: {roles}.</source>
        <translation>Colonnes&#xa0;: {roles}.</translation>
    </message>
    <message>
        <source>lengths in {unit}</source>
        <translation>les longueurs en {unit}</translation>
    </message>
    <message>
        <source>metres</source>
        <translation>mètres</translation>
    </message>
    <message>
        <source>international feet</source>
        <translation>pieds internationaux</translation>
    </message>
    <message>
        <source>US feet</source>
        <translation>Pieds US</translation>
    </message>
    <message>
        <source>units of {metres:g} m</source>
        <translation>unités de {metres:g} m</translation>
    </message>
    <message>
        <source>No header. The points start on line {line}.</source>
        <translation>Pas d’en-tête. Les points commencent à la ligne {line}.</translation>
    </message>
    <message>
        <source>Angles written as plain numbers are read as {unit}.</source>
        <translation>Les angles sans unité sont lus en {unit}.</translation>
    </message>
    <message>
        <source>`X_COLUMN` and `Y_COLUMN` name the columns.</source>
        <translation>`X_COLUMN` et `Y_COLUMN` désignent les colonnes.</translation>
    </message>
    <message>
        <source>If that is right, set {setting}.</source>
        <translation>Si c’est le cas, choisissez {setting}.</translation>
    </message>
    <message>
        <source>{setting} confirms the present reading.</source>
        <translation>{setting} confirme la lecture actuelle.</translation>
    </message>
    <message>
        <source>“{mark}” as the thousands separator</source>
        <translation>«&#xa0;{mark}&#xa0;» comme séparateur des milliers</translation>
    </message>
    <message>
        <source>no thousands separator</source>
        <translation>aucun séparateur des milliers</translation>
    </message>
    <message>
        <source>the longitude first</source>
        <translation>la longitude en premier</translation>
    </message>
    <message>
        <source>the easting first</source>
        <translation>l’est en premier</translation>
    </message>
    <message>
        <source>the latitude first</source>
        <translation>la latitude en premier</translation>
    </message>
    <message>
        <source>the northing first</source>
        <translation>le nord en premier</translation>
    </message>
    <message>
        <source>Header on line {line}.</source>
        <translation>En-tête à la ligne {line}.</translation>
    </message>
    <message>
        <source>Column {column} is converted from {unit} to {wanted}.</source>
        <translation>La colonne {column}, en {unit}, est convertie en {wanted}.</translation>
    </message>
    <message>
        <source>angles in {unit}</source>
        <translation>les angles en {unit}</translation>
    </message>
    <message>
        <source>no height</source>
        <translation>aucun Z</translation>
    </message>
    <message>
        <source>Z is taken from {column}. If that is not the height of the points, set `Z_COLUMN` (0 ignores the heights).</source>
        <translation>Z est pris dans {column}. Si ce n’est pas l’altitude ou la hauteur des points, renseignez `Z_COLUMN`&#xa0;; saisissez 0 pour ignorer les Z.</translation>
    </message>
    <message>
        <source>Z is taken from {column}, which is not the kind of height that the CRS uses. Check the CRS, or set `Z_COLUMN` (0 ignores the heights).</source>
        <translation>Z est pris dans {column}, qui n’est pas du type (hauteur ou altitude) que porte le SCR. Vérifiez le SCR ou renseignez `Z_COLUMN`&#xa0;; saisissez 0 pour ignorer les Z.</translation>
    </message>
    <message>
        <source>{parameter} is “{text}”, which names no single column. Give one of: {columns}.</source>
        <translation>{parameter} vaut «&#xa0;{text}&#xa0;», ce qui ne désigne pas une colonne unique. Choisissez parmi&#xa0;: {columns}.</translation>
    </message>
    <message>
        <source>Only an angle can stand in several columns. Choose a geographic CRS, or name one column.</source>
        <translation>Seul un angle peut occuper plusieurs colonnes. Choisissez un SCR géographique, ou indiquez une seule colonne.</translation>
    </message>
    <message>
        <source>One column has two roles. Choose different columns for `ID_COLUMN`, `X_COLUMN` and `Y_COLUMN`.</source>
        <translation>Une colonne a deux rôles. Donnez des colonnes distinctes dans `ID_COLUMN`, `X_COLUMN` et `Y_COLUMN`.</translation>
    </message>
    <message>
        <source>The file is a book of observations (angles, distances or levels), not a list of points. Use “Import a field book”. If it does hold coordinates, name them in `X_COLUMN` and `Y_COLUMN`.</source>
        <translation>Le fichier est un carnet d’observations (angles, distances ou nivellement), et non une liste de points. Utilisez «&#xa0;Importer un carnet de terrain&#xa0;». S’il contient bien des coordonnées, indiquez-les dans `X_COLUMN` et `Y_COLUMN`.</translation>
    </message>
    <message>
        <source>“{letter}” is read as west. If it stands for east, replace it by E.</source>
        <translation>«&#xa0;{letter}&#xa0;» est lu comme ouest. S’il désigne l’est, remplacez-le par E.</translation>
    </message>
    <message>
        <source>Nothing says that these numbers are angles, and they are read as {notation}. Check the CRS, or confirm it in `ANGLE_UNIT`.</source>
        <translation>Rien n’indique que ces nombres sont des angles&#xa0;; ils sont lus en {notation}. Vérifiez le SCR ou confirmez-le dans `ANGLE_UNIT`.</translation>
    </message>
    <message>
        <source>Read with swapped axes, {northing} as the northing and {easting} as the easting, because the points fit the CRS only in that order. Check the CRS, or set `AXIS_ORDER`.</source>
        <translation>Les axes ont été permutés ({northing} pour le nord, {easting} pour l’est)&#xa0;: c’est la seule lecture compatible avec le SCR. Vérifiez le SCR ou renseignez `AXIS_ORDER`.</translation>
    </message>
    <message>
        <source>The list has no header, and no two columns look like coordinates. Give the columns&apos; numbers in `X_COLUMN` and `Y_COLUMN`.</source>
        <translation>La liste n’a pas d’en-tête, et aucune paire de colonnes ne ressemble à des coordonnées. Donnez les numéros des colonnes dans `X_COLUMN` et `Y_COLUMN`.</translation>
    </message>
    <message>
        <source>`AXIS_ORDER` contradicts `X_COLUMN`, the easting, and `Y_COLUMN`, the northing. Clear one of these settings.</source>
        <translation>`AXIS_ORDER` contredit `X_COLUMN` et `Y_COLUMN`, qui désignent l’est et le nord. Effacez l’un de ces réglages.</translation>
    </message>
    <message>
        <source>No heading names the coordinates of this CRS ({columns}). Check the CRS, or name them in `X_COLUMN` and `Y_COLUMN`.</source>
        <translation>Aucun intitulé ne désigne les coordonnées de ce SCR ({columns}). Vérifiez le SCR ou indiquez-les dans `X_COLUMN` et `Y_COLUMN`.</translation>
    </message>
    <message>
        <source>Line {line}, column {column}: “{text}” is not {meaning}. Correct it, or start the line with # to skip it. Also check the CRS and the columns.</source>
        <translation>Ligne {line}, colonne {column}&#xa0;: «&#xa0;{text}&#xa0;» n’est pas {meaning}. Corrigez la ligne ou faites-la précéder de # pour l’ignorer&#xa0;; vérifiez aussi le SCR et les colonnes.</translation>
    </message>
    <message>
        <source>`ANGLE_UNIT` sets how plain numbers are read.</source>
        <translation>`ANGLE_UNIT` indique comment lire les nombres sans unité.</translation>
    </message>
    <message>
        <source>First point: {id} at {place}.</source>
        <translation>Premier point&#xa0;: {id}, en {place}.</translation>
    </message>
    <message>
        <source>Line {line}, column {column}: the angles are read as {notation}, but “{text}” has 60 minutes or seconds, or more. Correct it, or start the line with # to skip it. If the angles are decimal degrees, set `ANGLE_UNIT` = 1.</source>
        <translation>Ligne {line}, colonne {column}&#xa0;: les angles sont lus en {notation}, mais «&#xa0;{text}&#xa0;» a 60 minutes ou secondes, ou plus. Corrigez la ligne ou faites-la précéder de # pour l’ignorer. Si les angles sont en degrés décimaux, réglez `ANGLE_UNIT` = 1.</translation>
    </message>
    <message>
        <source>a longitude</source>
        <translation>une longitude</translation>
    </message>
    <message>
        <source>a latitude</source>
        <translation>une latitude</translation>
    </message>
    <message>
        <source>a number</source>
        <translation>un nombre</translation>
    </message>
    <message>
        <source>A geocentric CRS needs three coordinates. Name the third in `Z_COLUMN`.</source>
        <translation>Un SCR géocentrique nécessite trois coordonnées. Indiquez la troisième dans `Z_COLUMN`.</translation>
    </message>
    <message>
        <source>Rows skipped, such as titles and comments: {count}.</source>
        <translation>Lignes ignorées (titres, commentaires…)&#xa0;: {count}.</translation>
    </message>
    <message>
        <source>In column {column}, the separator in “{text}” could mark decimals or thousands. Say which in `THOUSANDS`.</source>
        <translation>Dans la colonne {column}, le séparateur de «&#xa0;{text}&#xa0;» peut être celui des décimales ou des milliers. Précisez-le dans `THOUSANDS`.</translation>
    </message>
    <message>
        <source>Line {line} has {count} cells where {width} were expected. Put quotation marks round any value that holds the separator.</source>
        <translation>La ligne {line} a {count} cellules au lieu de {width}. Mettez entre guillemets toute valeur qui contient le séparateur.</translation>
    </message>
    <message>
        <source>“{word}” was not read as a hemisphere. If it is one, write it against its number.</source>
        <translation>«&#xa0;{word}&#xa0;» n’a pas été lu comme un hémisphère. Si c’en est un, accolez-le à son nombre.</translation>
    </message>
    <message>
        <source>The text holds several points. Give one, or import them as a list.</source>
        <translation>Le texte contient plusieurs points. Donnez-en un seul, ou importez-les comme une liste.</translation>
    </message>
    <message>
        <source>This is not a coordinate of the chosen CRS. Write two numbers or two angles, and perhaps a height, such as 36°48′23.4″N 10°10′53.4″E.</source>
        <translation>Ce ne sont pas des coordonnées du SCR choisi. Écrivez deux nombres ou deux angles, et éventuellement un Z, par exemple 36°48′23.4″N 10°10′53.4″E.</translation>
    </message>
    <message>
        <source>The file holds no points. Each needs a row with at least two coordinates.</source>
        <translation>Le fichier ne contient aucun point. Il faut pour chacun une ligne d’au moins deux coordonnées.</translation>
    </message>
    <message>
        <source>Line {line} gives units that match no columns. Write each after its heading.</source>
        <translation>La ligne {line} donne des unités qui ne correspondent pas aux colonnes. Écrivez chacune après son intitulé.</translation>
    </message>
    <message>
        <source>The rows are in several units ({units}). Make a separate list for each unit.</source>
        <translation>Les lignes sont dans plusieurs unités ({units}). Faites une liste pour chacune.</translation>
    </message>
    <message>
        <source>{items} and {count} more</source>
        <translation>{items} et {count} autre(s)</translation>
    </message>
    <message>
        <source>The points cannot be paired by position: no placement was found that pairs more of them than chance would.</source>
        <translation>Les points ne peuvent pas être appariés par leur position&#xa0;: aucun placement trouvé n’en apparie plus que ne le ferait le hasard.</translation>
    </message>
    <message>
        <source>The points cannot be paired by position, because their pattern repeats, as with identical lots: one placement pairs {count} points, and another {rival_count}.</source>
        <translation>Les points ne peuvent pas être appariés par leur position, car leur figure se répète, comme avec des lots identiques&#xa0;: un placement apparie {count} points, et un autre {rival_count}.</translation>
    </message>
    <message>
        <source>Pairing by position takes at most {more} points or vertices in one layer, and {fewer} in the other. Select the features around the survey.</source>
        <translation>L’appariement par la position accepte au plus {more} points ou sommets dans une couche, et {fewer} dans l’autre. Sélectionnez les entités autour du levé.</translation>
    </message>
    <message>
        <source>Check the pairs given by hand, or give one more, far from the others.</source>
        <translation>Vérifiez les paires données à la main ou donnez-en une de plus, loin des autres.</translation>
    </message>
    <message>
        <source>Check that the layers cover the same place, or give one or two pairs by hand.</source>
        <translation>Vérifiez que les couches couvrent le même endroit ou donnez une ou deux paires à la main.</translation>
    </message>
    <message>
        <source>Give one more pair by hand, far from the others and not in line with them.</source>
        <translation>Donnez une paire de plus à la main, loin des autres et hors de leur alignement.</translation>
    </message>
    <message>
        <source>Give one or two pairs by hand.</source>
        <translation>Donnez une ou deux paires à la main.</translation>
    </message>
    <message>
        <source>Pairing by position needs at least four points in each layer. Pair so few by hand.</source>
        <translation>L’appariement par la position demande au moins quatre points dans chaque couche. Appariez ces quelques points à la main.</translation>
    </message>
    <message>
        <source>Two of the pairs given by hand use the same point. Remove one of them.</source>
        <translation>Deux des paires données à la main utilisent le même point. Supprimez l’une d’elles.</translation>
    </message>
    <message>
        <source>The points cannot be paired by position: parts of the plan give different placements.</source>
        <translation>Les points ne peuvent pas être appariés par leur position&#xa0;: des parties du plan donnent des placements différents.</translation>
    </message>
    <message>
        <source>PROJ cannot read the grid “{path}”, because of the “{sign}” in the name “{name}”. Rename that, or write the grid in another folder.</source>
        <translation>PROJ ne peut pas lire la grille «&#xa0;{path}&#xa0;», à cause du signe «&#xa0;{sign}&#xa0;» dans le nom «&#xa0;{name}&#xa0;». Changez ce nom, ou écrivez la grille dans un autre dossier.</translation>
    </message>
    <message>
        <source>These latitudes define no cone: the standard parallels must avoid the poles and must not be centred on the equator.</source>
        <translation>Ces latitudes ne définissent aucun cône&#xa0;: les parallèles automécoïques doivent éviter les pôles et ne pas être centrés sur l’équateur.</translation>
    </message>
    <message>
        <source>A projection needs finite parameters, a positive scale and a latitude within ±90°.</source>
        <translation>Une projection nécessite des paramètres finis, un facteur d’échelle positif et une latitude comprise entre −90° et +90°.</translation>
    </message>
    <message>
        <source>UTM zones run from 1 to 60, not {zone}.</source>
        <translation>Les fuseaux UTM vont de 1 à 60&#xa0;: {zone} n’existe pas.</translation>
    </message>
    <message>
        <source>Krüger&apos;s series needs a flattening of at most 1/280.</source>
        <translation>La série de Krüger nécessite un aplatissement d’au plus 1/280.</translation>
    </message>
    <message>
        <source>An area needs a projected or a geographic CRS. Reproject the polygons first.</source>
        <translation>Une surface demande un SCR projeté ou géographique. Reprojetez d’abord les polygones.</translation>
    </message>
    <message>
        <source>The reductions do not converge. Check the angle unit, and look for a wrong id.</source>
        <translation>Les réductions ne convergent pas. Vérifiez l’unité d’angle, et cherchez un matricule erroné.</translation>
    </message>
    <message>
        <source>Its zenith angles have no distance. Measure one, or level the point.</source>
        <translation>Ses angles zénithaux n’ont pas de distance. Mesurez-en une, ou nivelez le point.</translation>
    </message>
    <message>
        <source>No height difference ties it to a known height. Level it from a benchmark.</source>
        <translation>Aucune dénivelée ne le rattache à une altitude connue. Nivelez-le depuis un repère.</translation>
    </message>
    <message>
        <source>No observed point has a known height, so the heights have an arbitrary origin.</source>
        <translation>Aucun point observé n’a d’altitude connue&#xa0;: l’origine des altitudes est arbitraire.</translation>
    </message>
    <message>
        <source>Its observations fit two positions, such as the mirror images that distances alone leave. Add a sight from another point, or give its approximate coordinates.</source>
        <translation>Ses observations admettent deux positions, comme les solutions symétriques que laissent des distances seules. Ajoutez une visée depuis un autre point, ou donnez ses coordonnées approchées.</translation>
    </message>
    <message>
        <source>Its sights with {points} do not count, since these are not placed either. Approximate coordinates may be enough.</source>
        <translation>Ses visées avec {points} ne comptent pas, car ces points ne sont pas placés non plus. Des coordonnées approchées peuvent suffire.</translation>
    </message>
    <message>
        <source>No sight ties it to a point that is known or placed. Add such sights, or give its approximate coordinates.</source>
        <translation>Aucune visée ne le rattache à un point connu ou placé. Ajoutez de telles visées, ou donnez ses coordonnées approchées.</translation>
    </message>
    <message>
        <source>Some observations fit two positions, and others contradict both. Look for a wrong value or a wrong id in its sights and in those of its neighbours.</source>
        <translation>Certaines observations admettent deux positions, et d’autres les contredisent toutes deux. Cherchez une valeur ou un identifiant erroné dans ses visées et dans celles de ses voisins.</translation>
    </message>
    <message>
        <source>It is tied to {point} alone, and can swing about it. Add a sight to a second known point, or a bearing.</source>
        <translation>Il n’est rattaché qu’à {point}, et peut pivoter autour. Ajoutez une visée sur un second point connu, ou un gisement.</translation>
    </message>
    <message>
        <source>Its sights with {points} meet at too narrow an angle. Add a sight from the side.</source>
        <translation>Ses visées avec {points} se coupent sous un angle trop aigu. Ajoutez une visée latérale.</translation>
    </message>
    <message>
        <source>It has only a direction from {point}. Add a distance, or a direction from another station.</source>
        <translation>Il n’a qu’une direction depuis {point}. Ajoutez une distance, ou une direction depuis une autre station.</translation>
    </message>
    <message>
        <source>It has only a distance from {point}. Add a direction from an oriented station.</source>
        <translation>Il n’a qu’une distance depuis {point}. Ajoutez une direction depuis une station orientée.</translation>
    </message>
    <message>
        <source>It has only an angle between two placed points. Add a distance, or a direction to a third point.</source>
        <translation>Il n’a qu’un angle entre deux points placés. Ajoutez une distance, ou une direction vers un troisième point.</translation>
    </message>
    <message>
        <source>Its directions with {points} have no orientation. Sight another known point in the same set, and add a distance.</source>
        <translation>Ses directions avec {points} ne sont pas orientées. Visez un autre point connu dans le même tour d’horizon, et ajoutez une distance.</translation>
    </message>
    <message>
        <source>Its sights with {points} do not meet. Check their values and their ids.</source>
        <translation>Ses visées avec {points} ne se coupent pas. Vérifiez leurs valeurs et leurs matricules.</translation>
    </message>
    <message>
        <source>Its resection on {points} has no clear solution: it lies on or near the danger circle through them, or a direction is wrong. Add a distance, or sight a point off that circle.</source>
        <translation>Son relèvement sur {points} n’a pas de solution nette&#xa0;: il est sur le cercle dangereux qui passe par ces points ou près de lui, ou une direction est fausse. Ajoutez une distance, ou visez un point hors de ce cercle.</translation>
    </message>
    <message>
        <source>No observed point is known in plan, so the coordinates have an arbitrary origin.</source>
        <translation>Aucun point observé n’est connu en planimétrie&#xa0;: l’origine des coordonnées est arbitraire.</translation>
    </message>
    <message>
        <source>Nothing orients the network, so its north is arbitrary.</source>
        <translation>Rien n’oriente le réseau&#xa0;: son nord est arbitraire.</translation>
    </message>
    <message>
        <source>No distance gives the network a scale, so its size is arbitrary.</source>
        <translation>Aucune distance ne donne d’échelle au réseau&#xa0;: sa taille est arbitraire.</translation>
    </message>
    <message>
        <source>Each tolerance is three standard deviations of the misclosure: 3·√(Σσa²) for the angles, and 3·√(Σσd² + Σσa²·R²) for the position. σa is the a priori standard deviation of an angle, σd that of a leg, and R the distance from the angle&apos;s station to the centroid of the stations. The linear misclosure is taken once the angular one is shared equally. If only one end is oriented, R is the distance to the other end. If neither is, only the distance between the ends is compared. Control points are taken as exact.</source>
        <translation>Chaque tolérance vaut trois écarts-types de l’écart de fermeture&#xa0;: 3·√(Σσa²) pour les angles, et 3·√(Σσd² + Σσa²·R²) pour la position. σa est l’écart-type a priori d’un angle, σd celui d’un côté, et R la distance de la station de l’angle au centre de gravité des stations. La fermeture linéaire est calculée après répartition égale de la fermeture angulaire. Si une seule extrémité est orientée, R est la distance à l’autre extrémité. Si aucune ne l’est, seule la distance entre les extrémités est comparée. Les points d’appui sont tenus pour exacts.</translation>
    </message>
    <message>
        <source>The observations do not determine the network. Add observations, or control points.</source>
        <translation>Les observations ne déterminent pas le réseau. Ajoutez des observations ou des points d’appui.</translation>
    </message>
    <message>
        <source>The adjustment does not converge. Check the unit of the angles, the ids of the points, and their approximate coordinates.</source>
        <translation>La compensation ne converge pas. Vérifiez l’unité des angles, les matricules des points et leurs coordonnées approchées.</translation>
    </message>
    <message>
        <source>Its observations leave it free to move. Add a direction or a distance from a fixed point.</source>
        <translation>Ses observations le laissent libre de bouger. Ajoutez une direction ou une distance depuis un point déterminé.</translation>
    </message>
    <message>
        <source>No height difference ties it to the rest of the network. Level it from a point of known height.</source>
        <translation>Aucune dénivelée ne le rattache au reste du réseau. Nivelez-le depuis un point d’altitude connue.</translation>
    </message>
    <message>
        <source>No point can be computed. The points without a solution are: {ids}.</source>
        <translation>Aucun point ne peut être calculé. Les points sans solution sont&#xa0;: {ids}.</translation>
    </message>
    <message>
        <source>The site is taken as flat: no sight is reduced for curvature, refraction or a projection.</source>
        <translation>Le chantier est supposé plan&#xa0;: aucune visée n’est corrigée de la sphéricité, de la réfraction ou d’une projection.</translation>
    </message>
    <message>
        <source>These sights have both a slope distance and a horizontal one: {sights}. The slope distance is used if it has a zenith angle, and otherwise the horizontal one. To use both, write them in two rows.</source>
        <translation>Ces visées ont à la fois une distance inclinée et une distance horizontale&#xa0;: {sights}. La distance inclinée est utilisée si elle a un angle zénithal, et sinon la distance horizontale. Pour utiliser les deux, écrivez-les sur deux lignes.</translation>
    </message>
    <message>
        <source>These points have no height: {ids}. Their distances are reduced at the height of the other end, or else at {height:.0f} m. Each 100 m of error there changes a distance by up to {change}. Approximate heights are enough to avoid it.</source>
        <translation>Ces points n’ont pas d’altitude&#xa0;: {ids}. Leurs distances sont réduites à l’altitude de l’autre extrémité, ou à défaut à {height:.0f} m. Chaque erreur de 100 m sur celle-ci modifie une distance de {change} au plus. Des altitudes approchées suffisent à l’éviter.</translation>
    </message>
    <message>
        <source>Check that the control points have the ids of the observations, or adjust a free network.</source>
        <translation>Vérifiez que les points d’appui ont les matricules des observations, ou compensez un réseau libre.</translation>
    </message>
    <message>
        <source>No control point has a height, so the heights are not adjusted.</source>
        <translation>Aucun point d’appui n’a d’altitude&#xa0;: les altitudes ne sont donc pas compensées.</translation>
    </message>
    <message>
        <source>The observations disagree far more than a few blunders would explain. Check the units of the angles and the distances, and the CRS of the points.</source>
        <translation>Les observations se contredisent bien plus que quelques fautes ne l’expliqueraient. Vérifiez les unités des angles et des distances, et le SCR des points.</translation>
    </message>
    <message>
        <source>Most sights point steeply up. A zenith angle is counted from the vertical.</source>
        <translation>La plupart des visées montent fortement. Un angle zénithal se compte depuis la verticale.</translation>
    </message>
    <message>
        <source>A slope distance needs a zenith angle, or the heights of both its ends.</source>
        <translation>Une distance inclinée demande un angle zénithal, ou les altitudes de ses deux extrémités.</translation>
    </message>
    <message>
        <source>A zenith angle needs a distance, or the positions of both its ends.</source>
        <translation>Un angle zénithal demande une distance, ou les positions de ses deux extrémités.</translation>
    </message>
    <message>
        <source>The two ends of a sight are at the same place.</source>
        <translation>Les deux extrémités d’une visée sont au même endroit.</translation>
    </message>
    <message>
        <source>The adjustment does not converge with a gross error, so its σ0 does not show that error.</source>
        <translation>La compensation ne converge pas avec une faute grossière, si bien que son σ0 ne reflète pas cette faute.</translation>
    </message>
    <message>
        <source>These observations are not used: {sights}.</source>
        <translation>Ces observations ne sont pas utilisées&#xa0;: {sights}.</translation>
    </message>
    <message>
        <source>No point has a height other than 0, so the distances are reduced as if the site were at 0. They are 16 ppm too long for each 100 m of its true height. Give a point its height.</source>
        <translation>Aucun point n’a d’altitude autre que 0&#xa0;: les distances sont donc réduites comme si le chantier était à l’altitude 0. Elles sont trop longues de 16 ppm par 100 m d’altitude réelle. Donnez son altitude à un point.</translation>
    </message>
    <message>
        <source>In plan</source>
        <translation>Planimétrie</translation>
    </message>
    <message>
        <source>In height</source>
        <translation>Altimétrie</translation>
    </message>
    <message>
        <source>It is at {first} or at {second}.</source>
        <translation>Il se trouve en {first} ou en {second}.</translation>
    </message>
    <message>
        <source>{part}, σ0 is only {sigma0:.2f}, which may be chance with a redundancy of {redundancy}. The standard deviations are multiplied by it, and are probably too small. Choose not to scale the precision by σ0.</source>
        <translation>{part}, σ0 ne vaut que {sigma0:.2f}, ce qui peut tenir au hasard avec une redondance de {redundancy}. Les écarts-types sont multipliés par cette valeur, et sont sans doute trop petits. Choisissez de ne pas multiplier la précision par σ0.</translation>
    </message>
    <message>
        <source>A network is adjusted on a grid. Reproject the points to a projected CRS first.</source>
        <translation>Un réseau se compense en projection. Reprojetez d’abord les points dans un SCR projeté.</translation>
    </message>
    <message>
        <source>These points are not on the Earth in their CRS: {ids}. Check the CRS of the points.</source>
        <translation>Ces points ne sont pas sur la Terre dans leur SCR&#xa0;: {ids}. Vérifiez le SCR des points.</translation>
    </message>
    <message>
        <source>The CRS distorts angles by {angle:.1f}° here, which is too much for a network. Reproject the points to a conformal CRS, such as UTM.</source>
        <translation>Le SCR altère ici les angles de {angle:.1f}°, ce qui est trop pour un réseau. Reprojetez les points dans un SCR conforme, tel que l’UTM.</translation>
    </message>
    <message>
        <source>Several points have the same id: {ids}. Keep one point for each id.</source>
        <translation>Plusieurs points ont le même matricule&#xa0;: {ids}. Gardez un seul point par matricule.</translation>
    </message>
    <message>
        <source>A point has no id. Give it one, or choose another field of ids.</source>
        <translation>Un point n’a pas de matricule. Donnez-lui-en un, ou choisissez un autre champ de matricules.</translation>
    </message>
    <message>
        <source>The standard deviations of the instrument must be above 0.</source>
        <translation>Les écarts-types de l’instrument doivent être supérieurs à 0.</translation>
    </message>
    <message>
        <source>The coefficient of refraction must be within ±10, and the geoid height within ±1,000 m.</source>
        <translation>Le coefficient de réfraction doit rester dans ±10, et l’ondulation du géoïde dans ±1&#xa0;000 m.</translation>
    </message>
    <message>
        <source>A network may have up to {most} sights. Adjust it in parts.</source>
        <translation>Un réseau peut compter jusqu’à {most} visées. Compensez-le par parties.</translation>
    </message>
    <message>
        <source>The table holds no observation. It needs one of these columns: {names}.</source>
        <translation>La table ne contient aucune observation. Il lui faut l’une de ces colonnes&#xa0;: {names}.</translation>
    </message>
    <message>
        <source>Each sight needs a station and a target.</source>
        <translation>Chaque visée demande une station et un point visé.</translation>
    </message>
    <message>
        <source>A station cannot sight itself.</source>
        <translation>Une station ne peut pas se viser elle-même.</translation>
    </message>
    <message>
        <source>An angle needs a backsight, other than its station and its target.</source>
        <translation>Un angle demande une référence, autre que sa station et son point visé.</translation>
    </message>
    <message>
        <source>An angle exceeds the full circle. Check the unit of the angles.</source>
        <translation>Un angle dépasse le tour complet. Vérifiez l’unité des angles.</translation>
    </message>
    <message>
        <source>A zenith angle cannot be negative. It is 0 straight up.</source>
        <translation>Un angle zénithal ne peut pas être négatif. Il vaut 0 au zénith.</translation>
    </message>
    <message>
        <source>A distance must be above 0 and under 1,000 km. Leave it empty if it was not measured.</source>
        <translation>Une distance doit être supérieure à 0 et inférieure à 1&#xa0;000 km. Laissez-la vide si elle n’a pas été mesurée.</translation>
    </message>
    <message>
        <source>A height must be under 1,000 km.</source>
        <translation>Une hauteur ou une dénivelée doit être inférieure à 1&#xa0;000 km.</translation>
    </message>
    <message>
        <source>A standard deviation must be above 0. Leave it empty to use that of the instrument.</source>
        <translation>Un écart-type doit être supérieur à 0. Laissez-le vide pour utiliser celui de l’instrument.</translation>
    </message>
    <message>
        <source>See row {row} of the observations: {sights}.</source>
        <translation>Voyez la ligne {row} des observations&#xa0;: {sights}.</translation>
    </message>
    <message>
        <source>A network may have up to {most} points. Adjust it in parts.</source>
        <translation>Un réseau peut compter jusqu’à {most} points. Compensez-le par parties.</translation>
    </message>
    <message>
        <source>The transformation file is damaged ({detail}). Restore a copy, or estimate it again.</source>
        <translation>Le fichier de transformation est endommagé ({detail}). Restaurez une copie, ou refaites l’estimation.</translation>
    </message>
    <message>
        <source>This is not a Canevas transformation file. Choose a file that Canevas wrote.</source>
        <translation>Ce n’est pas un fichier de transformation Canevas. Choisissez un fichier produit par Canevas.</translation>
    </message>
    <message>
        <source>The transformation file has format version {version}, newer than this Canevas reads. Update the plugin.</source>
        <translation>Le fichier de transformation est au format {version}, trop récent pour cette version de Canevas. Mettez l’extension à jour.</translation>
    </message>
    <message>
        <source>{name} is missing or unknown</source>
        <translation>{name} manque ou est inconnu</translation>
    </message>
    <message>
        <source>a value is wrong: {detail}</source>
        <translation>une valeur est fausse&#xa0;: {detail}</translation>
    </message>
    <message>
        <source>The parameters of a transformation must be finite numbers.</source>
        <translation>Les paramètres d’une transformation doivent être des nombres finis.</translation>
    </message>
    <message>
        <source>The scale factor must be positive: give a scale difference above -1000000 ppm.</source>
        <translation>Le facteur d’échelle doit être positif&#xa0;: donnez un écart d’échelle supérieur à -1000000 ppm.</translation>
    </message>
    <message>
        <source>The standard and abridged Molodensky formulas take three translations only. Set the rotations and the scale difference to 0, or choose a seven-parameter model.</source>
        <translation>Les formules standard et abrégées de Molodensky n’admettent que trois translations. Mettez les rotations et l’échelle à 0 ou choisissez un modèle à sept paramètres.</translation>
    </message>
    <message>
        <source>A conformal polynomial needs a positive radius and a linear term.</source>
        <translation>Un polynôme conforme nécessite un rayon positif et un terme linéaire.</translation>
    </message>
    <message>
        <source>This site calibration has a base CRS, which needs PROJ. Open it in QGIS.</source>
        <translation>Cette calibration de chantier a un SCR de base, qui demande PROJ. Ouvrez-la dans QGIS.</translation>
    </message>
    <message>
        <source>The scale and the unit of a site must be positive.</source>
        <translation>L’échelle et l’unité d’un chantier doivent être positives.</translation>
    </message>
    <message>
        <source>The areas stay empty where the geometry is neither a polygon nor a closed line: {what}. To join lines into parcels, use QGIS&apos;s “Polygonize”.</source>
        <translation>Les surfaces restent vides là où la géométrie n’est ni un polygone ni une ligne fermée&#xa0;: {what}. Pour assembler des lignes en parcelles, utilisez «&#xa0;Mise en polygones&#xa0;» de QGIS.</translation>
    </message>
    <message>
        <source>The areas stay empty where the polygon is not valid: {what}. Its boundary may cross itself. Repair it with QGIS&apos;s “Fix geometries”.</source>
        <translation>Les surfaces restent vides là où le polygone n’est pas valide&#xa0;: {what}. Son contour se recoupe peut-être. Corrigez-le avec «&#xa0;Réparer les géométries&#xa0;» de QGIS.</translation>
    </message>
    <message>
        <source>The ground area stays empty where there is no height: {what}.</source>
        <translation>La surface sur le terrain reste vide là où il n’y a pas de hauteur&#xa0;: {what}.</translation>
    </message>
    <message>
        <source>The elevation model covers only a part of some parcels, which gives their height: {what}.</source>
        <translation>Le MNT ne couvre qu’une partie de certaines parcelles, et c’est elle qui donne leur hauteur&#xa0;: {what}.</translation>
    </message>
    <message>
        <source>Ellipsoidal height (m)</source>
        <translation>Hauteur ellipsoïdale (m)</translation>
    </message>
    <message>
        <source>{crs} is not projected, so the areas on the grid stay empty.</source>
        <translation>{crs} n’est pas projeté&#xa0;: les surfaces en projection restent vides.</translation>
    </message>
    <message>
        <source>Area on the grid</source>
        <translation>Surface en projection</translation>
    </message>
    <message>
        <source>Area on the ellipsoid</source>
        <translation>Surface sur l’ellipsoïde</translation>
    </message>
    <message>
        <source>Area on the ground</source>
        <translation>Surface sur le terrain</translation>
    </message>
    <message>
        <source>Perimeter on the ellipsoid</source>
        <translation>Périmètre sur l’ellipsoïde</translation>
    </message>
    <message>
        <source>Scale factor</source>
        <translation>Facteur d’échelle</translation>
    </message>
    <message>
        <source>Combined factor, ground to grid</source>
        <translation>Facteur combiné, du terrain à la projection</translation>
    </message>
    <message>
        <source>Minimum scale factor</source>
        <translation>Facteur d’échelle minimal</translation>
    </message>
    <message>
        <source>Maximum scale factor</source>
        <translation>Facteur d’échelle maximal</translation>
    </message>
    <message>
        <source>{crs} is not projected, so the fields that depend on a projection stay empty. Choose a projected CRS to fill them.</source>
        <translation>{crs} n’est pas projeté&#xa0;: les champs liés à la projection restent vides. Choisissez un SCR projeté pour les remplir.</translation>
    </message>
    <message>
        <source>Easting</source>
        <translation>Coordonnée Est</translation>
    </message>
    <message>
        <source>Northing</source>
        <translation>Coordonnée Nord</translation>
    </message>
    <message>
        <source>The axes of {crs} do not point east and north. The field easting holds its “{x}”, and the field northing its “{y}”.</source>
        <translation>Les axes de {crs} ne sont pas dirigés vers l’est et le nord. Le champ easting contient «&#xa0;{x}&#xa0;», et le champ northing «&#xa0;{y}&#xa0;».</translation>
    </message>
    <message>
        <source>{crs} is not conformal: at one point its scale varies with the direction, by up to {spread:.0f} ppm. The scale factor, the linear distortion and the combined factor are those of the worst direction. The fields scale_min and scale_max give the range.</source>
        <translation>{crs} n’est pas conforme&#xa0;: en un même point, son facteur d’échelle varie avec la direction, jusqu’à {spread:.0f} ppm. Le facteur d’échelle, l’altération et le facteur combiné sont ceux de la direction la plus défavorable. Les champs scale_min et scale_max donnent les extrêmes.</translation>
    </message>
    <message>
        <source>The new fields stay empty where the geometry is not a single point within the domain of the CRS: {what}.</source>
        <translation>Les nouveaux champs restent vides faute d’un point unique dans le domaine du SCR&#xa0;: {what}.</translation>
    </message>
    <message>
        <source>Longitude</source>
        <translation>Longitude</translation>
    </message>
    <message>
        <source>Latitude</source>
        <translation>Latitude</translation>
    </message>
    <message>
        <source>Geocentric {axis} (m)</source>
        <translation>{axis} géocentrique (m)</translation>
    </message>
    <message>
        <source>Transformed from {source} to {target}: {what}. A DXF file does not store its CRS.</source>
        <translation>Objets transformés de {source} vers {target}&#xa0;: {what}. Un fichier DXF n’enregistre pas son SCR.</translation>
    </message>
    <message>
        <source>This transformation changes only heights, and cannot be applied to a drawing. Load the drawing as a layer, and use “Apply a transformation”.</source>
        <translation>Cette transformation ne change que les Z et ne s’applique pas à un dessin. Chargez le dessin comme couche et utilisez «&#xa0;Appliquer une transformation&#xa0;».</translation>
    </message>
    <message>
        <source>Canevas cannot move these entities, so they are still at their old coordinates: {what}. Explode them in a CAD program, and transform the drawing again.</source>
        <translation>Canevas ne sait pas déplacer ces objets, qui restent à leurs anciennes coordonnées&#xa0;: {what}. Décomposez-les dans un logiciel de DAO, puis transformez de nouveau le dessin.</translation>
    </message>
    <message>
        <source>These entities lie outside the domain of the CRS or of the grid, so they are still at their old coordinates: {what}. Move or delete them in a CAD program.</source>
        <translation>Ces objets sont hors du domaine du SCR ou de la grille, et restent à leurs anciennes coordonnées&#xa0;: {what}. Déplacez-les ou supprimez-les dans un logiciel de DAO.</translation>
    </message>
    <message>
        <source>These settings of the drawing still have their old coordinates: {what}. Set them again in a CAD program.</source>
        <translation>Ces réglages du dessin gardent leurs anciennes coordonnées&#xa0;: {what}. Redéfinissez-les dans un logiciel de DAO.</translation>
    </message>
    <message>
        <source>The drawing has annotative objects. Their positions at each annotation scale are not transformed, so a CAD program may show them at their old place. Make them non-annotative in a CAD program, and transform the drawing again.</source>
        <translation>Le dessin contient des objets annotatifs. Leurs positions à chaque échelle d’annotation ne sont pas transformées, et un logiciel de DAO peut donc les afficher à leur ancienne place. Rendez-les non annotatifs dans un logiciel de DAO, puis transformez de nouveau le dessin.</translation>
    </message>
    <message>
        <source>The content of these references is in other files: {what}. Each is moved as a whole, by its insertion point, which may be far from that content. Check them, or bind them to the drawing first.</source>
        <translation>Le contenu de ces références est dans d’autres fichiers&#xa0;: {what}. Chacune est déplacée d’un seul tenant, par son point d’insertion, qui peut être loin de ce contenu. Vérifiez-les, ou liez-les d’abord au dessin.</translation>
    </message>
    <message>
        <source>Paper space is not moved.</source>
        <translation>L’espace papier n’est pas déplacé.</translation>
    </message>
    <message>
        <source>These entities keep their shape, and so depart from the transformation by up to {size}: {what}. If that matters, explode them, or divide them into shorter parts, in a CAD program.</source>
        <translation>Ces objets gardent leur forme, et s’écartent donc de la transformation jusqu’à {size}&#xa0;: {what}. Si c’est gênant, décomposez-les ou coupez-les en tronçons dans un logiciel de DAO.</translation>
    </message>
    <message>
        <source>Dimensions keep their old text and style until a CAD program updates them. Lengths are multiplied by {scale:.6f}.</source>
        <translation>Les cotations gardent leur ancien texte et leur style jusqu’à leur mise à jour dans un logiciel de DAO. Les longueurs sont multipliées par {scale:.6f}.</translation>
    </message>
    <message>
        <source>The drawing declares a unit of {declared:g} m, but its coordinates were read in that of {crs}, {unit:g} m. If the drawing is right, scale it in a CAD program first.</source>
        <translation>Le dessin déclare une unité de {declared:g} m, mais ses coordonnées ont été lues dans celle de {crs}, {unit:g} m. Si l’unité du dessin est la bonne, mettez-le d’abord à l’échelle dans un logiciel de DAO.</translation>
    </message>
    <message>
        <source>A drawing needs plane coordinates, and {crs} has none. Set {option} to a projected CRS on the same datum.</source>
        <translation>Un dessin demande des coordonnées planes, et {crs} n’en a pas. Choisissez pour {option} un SCR projeté du même système géodésique.</translation>
    </message>
    <message>
        <source>Z values are transformed, but a Z of 0 is taken as no height and stays 0.</source>
        <translation>Les Z sont transformés, mais un Z nul est tenu pour absent et reste nul.</translation>
    </message>
    <message>
        <source>Arcs and blocks keep their shape, and depart from the transformation by {size} at most.</source>
        <translation>Les arcs et les blocs gardent leur forme, et s’écartent de la transformation de {size} au plus.</translation>
    </message>
    <message>
        <source>The drawing is scaled by {scale:.6g} in plan, but its Z values are unchanged. Check their unit.</source>
        <translation>Le dessin est multiplié par {scale:.6g} en planimétrie, mais ses Z sont inchangés. Vérifiez leur unité.</translation>
    </message>
    <message>
        <source>{crs} has the vertical datum of the other side of this transformation. Change the `inverse` setting, or correct that CRS.</source>
        <translation>La référence verticale de {crs} est celle de l’autre côté de cette transformation. Modifiez `inverse` ou corrigez ce SCR.</translation>
    </message>
    <message>
        <source>The fit does not record its kind of height, so Z is taken as {kind} without any conversion. Check that its benchmarks had such heights on that side, and check the `inverse` setting.</source>
        <translation>L’ajustement ne précise pas sa référence verticale&#xa0;: les Z sont interprétés comme «&#xa0;{kind}&#xa0;», sans conversion. Vérifiez que c’était bien celle de ses repères de nivellement de ce côté, ainsi que le paramètre `inverse`.</translation>
    </message>
    <message>
        <source>Z is not a height in a geocentric layer. Reproject it to a geographic CRS.</source>
        <translation>Z n’est pas une hauteur dans une couche géocentrique. Reprojetez-la dans un SCR géographique.</translation>
    </message>
    <message>
        <source>The raster lies entirely outside the geoid grid of this transformation. Check its CRS.</source>
        <translation>Le raster est entièrement hors du géoïde de cette transformation. Vérifiez son SCR.</translation>
    </message>
    <message>
        <source>Pixels outside the geoid grid of this transformation are left empty: {count}. Add benchmarks around them, with a geoid that covers them.</source>
        <translation>Des pixels hors du géoïde de cette transformation restent vides&#xa0;: {count}. Ajoutez des repères de nivellement qui les encadrent, avec un géoïde qui les couvre.</translation>
    </message>
    <message>
        <source>Pixels whose value cannot be a height, such as −9999, are left empty: {count}. Declare that value as the raster&apos;s no-data value.</source>
        <translation>Des pixels dont la valeur n’est pas une altitude, comme −9999, restent vides&#xa0;: {count}. Déclarez cette valeur comme valeur «&#xa0;nodata&#xa0;» du raster.</translation>
    </message>
    <message>
        <source>This transformation changes only heights, and “{name}” is not an elevation model. Give a georeferenced raster with one band of heights.</source>
        <translation>Cette transformation est seulement altimétrique, or «&#xa0;{name}&#xa0;» n’est pas un MNT. Donnez un raster géoréférencé, à une seule bande.</translation>
    </message>
    <message>
        <source>{crs} is not in metres, but Z values are written in metres. For another unit, choose a compound CRS.</source>
        <translation>{crs} n’est pas en mètres, mais les Z sont écrits en mètres. Pour une autre unité, choisissez un SCR composé.</translation>
    </message>
    <message>
        <source>This fit treated levelled heights as ellipsoidal ones, as earlier versions of Canevas did. It still gives levelled heights, but its parameters have absorbed the geoid. Estimate it again.</source>
        <translation>Cet ajustement a pris des altitudes pour des hauteurs ellipsoïdales, comme Canevas le faisait autrefois. Il donne toujours des altitudes, mais ses paramètres ont absorbé le géoïde. Estimez-le de nouveau.</translation>
    </message>
    <message>
        <source>Z was kept, so it is still a height above the ellipsoid of {source}, and not of {target}. To convert it, apply a datum fit that has heights, and transform Z.</source>
        <translation>Z a été conservé&#xa0;: c’est toujours une hauteur au-dessus de l’ellipsoïde de {source}, et non de {target}. Pour le convertir, appliquez un changement de système ajusté avec des hauteurs et transformez Z.</translation>
    </message>
    <message>
        <source>Z was kept, though {source} and {target} have different kinds of height.</source>
        <translation>Z a été conservé, bien que {source} et {target} n’aient pas la même référence verticale.</translation>
    </message>
    <message>
        <source>a layer without a CRS</source>
        <translation>une couche sans SCR</translation>
    </message>
    <message>
        <source>Heights are not converted, since {crs} has no vertical datum: Z stays as it is, and is taken as {kind}. To convert it, use a 3D or a compound CRS on both sides.</source>
        <translation>Les Z ne sont pas convertis, car {crs} n’a pas de référence verticale&#xa0;: ils restent tels quels et sont interprétés comme {kind}. Pour les convertir, utilisez un SCR 3D ou composé des deux côtés.</translation>
    </message>
    <message>
        <source>{crs} does not say what Z is, so Z is taken as {kind}, as in the transformation.</source>
        <translation>{crs} ne précise pas la nature de Z&#xa0;: il est interprété comme dans la transformation ({kind}).</translation>
    </message>
    <message>
        <source>Some entities lie outside the convex hull of the fit&apos;s control points: {what}. Errors there can be far larger than the fit&apos;s report says. Add control points around them.</source>
        <translation>Des objets sont hors de l’enveloppe des points d’appui&#xa0;: {what}. Les erreurs peuvent y dépasser de loin celles du rapport. Ajoutez des points d’appui pour les encadrer.</translation>
    </message>
    <message>
        <source>Some features lie outside the convex hull of the fit&apos;s control points: {count} (ids {ids}). Errors there can be far larger than the fit&apos;s report says. Add control points around them.</source>
        <translation>Des entités sont hors de l’enveloppe des points d’appui&#xa0;: {count} (identifiants {ids}). Les erreurs peuvent y dépasser de loin celles du rapport. Ajoutez des points d’appui pour les encadrer.</translation>
    </message>
    <message>
        <source>Part of the raster lies outside the convex hull of the fit&apos;s control points. Errors there can be far larger than the fit&apos;s report says. Add control points around that part.</source>
        <translation>Une partie du raster est hors de l’enveloppe des points d’appui. Les erreurs peuvent y dépasser de loin celles du rapport. Ajoutez des points d’appui pour encadrer cette partie.</translation>
    </message>
    <message>
        <source>part of the raster</source>
        <translation>une partie du raster</translation>
    </message>
    <message>
        <source>Features cannot be edited in place, since the result is in {result} and the layer is in {crs}. Switch off “Edit Features In-Place” in the toolbox, to get a new layer.</source>
        <translation>Les entités ne peuvent pas être éditées sur place, car le résultat est en {result} et la couche en {crs}. Désactivez «&#xa0;Éditer les entités sur place&#xa0;» dans la boîte à outils pour obtenir une nouvelle couche.</translation>
    </message>
    <message>
        <source>Feature {id} lies outside the domain of the CRS or of the grid. Select only the features that can be transformed.</source>
        <translation>L’entité {id} est hors du domaine du SCR ou de la grille. Ne sélectionnez que les entités qui peuvent être transformées.</translation>
    </message>
    <message>
        <source>This transformation changes only heights, and “{layer}” has no Z. Add Z values with QGIS&apos;s “Set Z value”.</source>
        <translation>Cette transformation est seulement altimétrique, or «&#xa0;{layer}&#xa0;» n’a pas de Z. Ajoutez-en avec l’algorithme «&#xa0;Fixer la valeur Z&#xa0;» de QGIS.</translation>
    </message>
    <message>
        <source>This transformation changes only heights. Set `Z` to transform them.</source>
        <translation>Cette transformation est seulement altimétrique. Réglez `Z` pour transformer les Z.</translation>
    </message>
    <message>
        <source>This transformation does not change plan coordinates. Untick `uncertainty`.</source>
        <translation>Cette transformation ne touche pas à la planimétrie. Décochez `uncertainty`.</translation>
    </message>
    <message>
        <source>Z is a coordinate here and not a height, so it cannot be kept. Choose to transform Z.</source>
        <translation>Z est ici une coordonnée et non une hauteur&#xa0;: il ne peut pas être conservé. Choisissez de le transformer.</translation>
    </message>
    <message>
        <source>The fit had no heights, so the heights that it gives are undetermined.</source>
        <translation>L’ajustement a été calculé sans hauteurs&#xa0;: celles qu’il donne sont indéterminées.</translation>
    </message>
    <message>
        <source>This layer is a part of the drawing “{name}”, in which texts are points and arcs are lines. To transform the whole drawing as it is, use “Apply a transformation to a drawing (DXF)”.</source>
        <translation>Cette couche est une partie du dessin «&#xa0;{name}&#xa0;», où les textes sont des points et les arcs des lignes. Pour transformer le dessin entier tel qu’il est, utilisez «&#xa0;Appliquer une transformation à un dessin (DXF)&#xa0;».</translation>
    </message>
    <message>
        <source>The fit had no heights, but this layer has: they move its points by up to {size} in plan. Drop the Z values first to match the fit&apos;s residuals.</source>
        <translation>L’ajustement a été calculé sans hauteurs, mais cette couche en a&#xa0;: elles déplacent ses points en planimétrie, de {size} au plus. Supprimez d’abord les Z pour retrouver les résidus de l’ajustement.</translation>
    </message>
    <message>
        <source>Every Z of this layer is 0, far from the height of the control points: that moves its points by {size} in plan. If these zeros are not heights, drop the Z values first.</source>
        <translation>Tous les Z de cette couche valent 0, loin de la hauteur des points d’appui&#xa0;: cela déplace ses points de {size} en planimétrie. Si ces zéros ne sont pas des hauteurs, supprimez d’abord les Z.</translation>
    </message>
    <message>
        <source>This transformation has no covariance, so it gives no uncertainty. Untick `uncertainty`.</source>
        <translation>Cette transformation n’a pas de covariance et ne donne donc pas d’incertitude. Décochez `uncertainty`.</translation>
    </message>
    <message>
        <source>Standard deviation in plan (m)</source>
        <translation>Écart-type planimétrique (m)</translation>
    </message>
    <message>
        <source>The input is in {given}, but the transformation starts from the datum of {wanted}.</source>
        <translation>La couche en entrée est en {given}, mais la transformation part du système géodésique de {wanted}.</translation>
    </message>
    <message>
        <source>This transformation was fitted with outliers still in it. Read its report.</source>
        <translation>Des points aberrants sont restés dans l’ajustement de cette transformation. Consultez son rapport.</translation>
    </message>
    <message>
        <source>The transformation file is damaged: PROJ cannot read its CRS. Restore a copy.</source>
        <translation>Le fichier de transformation est endommagé&#xa0;: PROJ ne peut pas lire son SCR. Restaurez une copie.</translation>
    </message>
    <message>
        <source>The input has no CRS, so it is taken to be in {crs}.</source>
        <translation>La couche en entrée n’a pas de SCR&#xa0;: elle est supposée en {crs}.</translation>
    </message>
    <message>
        <source>The input is in {given}, which is taken to be on the datum of {wanted}.</source>
        <translation>La couche en entrée est en {given}, supposé dans le système géodésique de {wanted}.</translation>
    </message>
    <message>
        <source>Check the layer&apos;s CRS.</source>
        <translation>Vérifiez le SCR de la couche.</translation>
    </message>
    <message>
        <source>{given} is taken to be on the datum of {wanted}.</source>
        <translation>{given} est supposé dans le système géodésique de {wanted}.</translation>
    </message>
    <message>
        <source>The input is in {given}, but the transformation starts from the grid of “{site}”. Tick `inverse` to transform it to that grid; or, if it is already on that grid, set it to have no CRS.</source>
        <translation>La couche en entrée est en {given}, mais la transformation part du repère de «&#xa0;{site}&#xa0;». Cochez `inverse` pour l’y amener&#xa0;; ou, si elle est dans ce repère, retirez-lui son SCR.</translation>
    </message>
    <message>
        <source>The inverse transformation gives coordinates on the grid of “{site}”. Leave `target_crs` empty.</source>
        <translation>La transformation inverse arrive dans le repère de «&#xa0;{site}&#xa0;». Laissez `target_crs` vide.</translation>
    </message>
    <message>
        <source>Change the `inverse` setting to go the other way.</source>
        <translation>Pour aller dans l’autre sens, modifiez `inverse`.</translation>
    </message>
    <message>
        <source>The output CRS {given} is not on the datum of {wanted}, the target of the transformation. Choose a CRS on that datum, or leave it empty and reproject afterwards.</source>
        <translation>Le SCR en sortie, {given}, n’est pas dans le système géodésique de {wanted}, celui d’arrivée de la transformation. Choisissez un SCR de ce système ou laissez ce paramètre vide et reprojetez ensuite.</translation>
    </message>
    <message>
        <source>The input seems to be on the site&apos;s grid already. Untick `inverse`; or, if it is not, assign its CRS.</source>
        <translation>La couche en entrée semble être déjà dans le repère du chantier. Décochez `inverse`&#xa0;; ou, si elle n’y est pas, assignez-lui son SCR.</translation>
    </message>
    <message>
        <source>Heights whose CRS names no geoid are taken to be above the ellipsoid. If they are above sea level, give `geoid_height`: 32 m change an area by 10 ppm.</source>
        <translation>Les valeurs dont le SCR ne nomme aucun géoïde sont prises pour des hauteurs au-dessus de l’ellipsoïde. Si ce sont des altitudes, donnez le paramètre `geoid_height`&#xa0;: 32 m changent une surface de 10 ppm.</translation>
    </message>
    <message>
        <source>The ground areas stay empty, since the layer has no Z. Give `HEIGHT` or `DEM`.</source>
        <translation>Les surfaces sur le terrain restent vides, car la couche n’a pas de Z. Donnez le paramètre `HEIGHT` ou `DEM`.</translation>
    </message>
    <message>
        <source>The ground is taken to be {height:.2f} m above the ellipsoid.</source>
        <translation>Le terrain est pris à {height:.2f} m au-dessus de l’ellipsoïde.</translation>
    </message>
    <message>
        <source>The height of a parcel is the mean Z along its boundary.</source>
        <translation>La hauteur d’une parcelle est le Z moyen le long de son contour.</translation>
    </message>
    <message>
        <source>The height of a parcel is the mean of the elevation model over it.</source>
        <translation>La hauteur d’une parcelle est la moyenne du MNT sur sa surface.</translation>
    </message>
    <message>
        <source>Give `HEIGHT` or `DEM`, and not both.</source>
        <translation>Donnez le paramètre `HEIGHT` ou `DEM`, mais pas les deux.</translation>
    </message>
    <message>
        <source>`HEIGHT` must be within {limit} m of the ellipsoid. Give it in metres.</source>
        <translation>Le paramètre `HEIGHT` doit être à moins de {limit} m de l’ellipsoïde. Donnez-le en mètres.</translation>
    </message>
    <message>
        <source>Every Z is 0 or missing, as in a flat drawing. Give `HEIGHT` or `DEM`.</source>
        <translation>Tous les Z sont nuls ou absents, comme dans un dessin à plat. Donnez le paramètre `HEIGHT` ou `DEM`.</translation>
    </message>
    <message>
        <source>Westing</source>
        <translation>Coordonnée Ouest</translation>
    </message>
    <message>
        <source>Southing</source>
        <translation>Coordonnée Sud</translation>
    </message>
    <message>
        <source>The ellipsoidal height, the geocentric coordinates and the combined factor stay empty without the geoid.</source>
        <translation>Sans le géoïde, la hauteur ellipsoïdale, les coordonnées géocentriques et le facteur combiné restent vides.</translation>
    </message>
    <message>
        <source>{source} to {target}: verified on a test point, to within {miss}.</source>
        <translation>De {source} vers {target}&#xa0;: vérifié sur un point, à {miss} près.</translation>
    </message>
    <message>
        <source>This QGIS cannot use the transformation: {cause}. The project is unchanged. Run “Apply a transformation” on the layers instead.</source>
        <translation>Cette version de QGIS ne peut pas utiliser la transformation&#xa0;: {cause}. Le projet est inchangé. Lancez plutôt «&#xa0;Appliquer une transformation&#xa0;» sur les couches.</translation>
    </message>
    <message>
        <source>PROJ cannot express it</source>
        <translation>PROJ ne sait pas l’exprimer</translation>
    </message>
    <message>
        <source>a test point from {source} to {target} is not transformed to the expected position</source>
        <translation>un point d’essai de {source} vers {target} n’arrive pas où il faut</translation>
    </message>
    <message>
        <source>PROJ&apos;s inverse of Molodensky&apos;s formulas is approximate: towards {crs} its error is {miss}.</source>
        <translation>PROJ n’inverse les formules de Molodensky que de façon approchée&#xa0;: vers {crs}, l’écart est de {miss}.</translation>
    </message>
    <message>
        <source>The project is unchanged.</source>
        <translation>Le projet est inchangé.</translation>
    </message>
    <message>
        <source>The project&apos;s fit “{name}”</source>
        <translation>L’ajustement «&#xa0;{name}&#xa0;» du projet</translation>
    </message>
    <message>
        <source>The project has no fit called “{name}”. Its fits are: {names}.</source>
        <translation>Le projet n’a pas d’ajustement nommé «&#xa0;{name}&#xa0;». Ses ajustements sont&#xa0;: {names}.</translation>
    </message>
    <message>
        <source>A fit in the project is too damaged to be read, and is not used. Use its file again.</source>
        <translation>Un ajustement du projet est trop endommagé pour être lu, et n’est pas utilisé. Utilisez de nouveau son fichier.</translation>
    </message>
    <message>
        <source>The project&apos;s properties have another operation from {source} to {target}, so these fits are not used: {names}. To use them again, make QGIS draw with one of them.</source>
        <translation>Les propriétés du projet ont une autre opération de {source} vers {target}&#xa0;; ces ajustements ne sont donc pas utilisés&#xa0;: {names}. Pour les utiliser de nouveau, faites afficher la carte avec l’un d’eux.</translation>
    </message>
    <message>
        <source>The fit “{name}” is between {first} and {second}, so it cannot transform from {source} to {target}. Choose another operation.</source>
        <translation>L’ajustement «&#xa0;{name}&#xa0;» relie {first} et {second}&#xa0;: il ne peut pas transformer de {source} vers {target}. Choisissez une autre opération.</translation>
    </message>
    <message>
        <source>none</source>
        <translation>aucun</translation>
    </message>
    <message>
        <source>A newer Canevas saved the fits that this project uses. Update the plugin.</source>
        <translation>Les transformations de ce projet ont été enregistrées par une version plus récente de Canevas. Mettez l’extension à jour.</translation>
    </message>
    <message>
        <source>The project&apos;s fit “{name}” cannot be read. {cause}</source>
        <translation>L’ajustement «&#xa0;{name}&#xa0;» du projet est illisible. {cause}</translation>
    </message>
    <message>
        <source>The project&apos;s fit “{name}” cannot be used between {source} and {target}, so QGIS uses its default transformation there. Run “Apply a transformation” instead.</source>
        <translation>La transformation «&#xa0;{name}&#xa0;» du projet ne peut pas servir entre {source} et {target}&#xa0;: QGIS y utilise sa transformation par défaut. Lancez plutôt «&#xa0;Appliquer une transformation&#xa0;».</translation>
    </message>
    <message>
        <source>it changes only heights, and QGIS draws a map without heights</source>
        <translation>elle est seulement altimétrique, or QGIS affiche la carte sans les Z</translation>
    </message>
    <message>
        <source>QGIS transforms only between two different CRSs</source>
        <translation>QGIS ne transforme qu’entre deux SCR différents</translation>
    </message>
    <message>
        <source>Fit</source>
        <translation>Ajustement</translation>
    </message>
    <message>
        <source>The fit is called “{name}” in the project.</source>
        <translation>L’ajustement s’appelle «&#xa0;{name}&#xa0;» dans le projet.</translation>
    </message>
    <message>
        <source>It replaces the fit “{name}”, between the same datums.</source>
        <translation>L’ajustement «&#xa0;{name}&#xa0;», entre les mêmes systèmes géodésiques, est remplacé.</translation>
    </message>
    <message>
        <source>The grid is a temporary file, and the project needs it. Keep it when you save the project, or build it again in a permanent folder.</source>
        <translation>La grille est un fichier temporaire, et le projet en a besoin. Conservez-la en enregistrant le projet, ou construisez-la de nouveau dans un dossier permanent.</translation>
    </message>
    <message>
        <source>A fit needs a name. Type one.</source>
        <translation>Un ajustement doit avoir un nom. Saisissez-en un.</translation>
    </message>
    <message>
        <source>Another fit is called “{name}”. Choose another name.</source>
        <translation>Un autre ajustement s’appelle «&#xa0;{name}&#xa0;». Choisissez un autre nom.</translation>
    </message>
    <message>
        <source>QGIS now draws and exports with “{name}”, and no longer with “{other}”. Canevas&apos;s algorithms still use each fit in its own area.</source>
        <translation>QGIS affiche et exporte désormais avec «&#xa0;{name}&#xa0;», et non plus avec «&#xa0;{other}&#xa0;». Les algorithmes de Canevas utilisent toujours chaque ajustement dans sa zone.</translation>
    </message>
    <message>
        <source>The raster&apos;s values are not changed. If they are heights, they are still those of {source}, and not of {target}.</source>
        <translation>Les valeurs du raster ne sont pas modifiées. Si ce sont des Z, ils restent ceux de {source}, et non de {target}.</translation>
    </message>
    <message>
        <source>A raster cannot be in three-dimensional Cartesian coordinates. Use a projected or geographic CRS.</source>
        <translation>Un raster ne peut pas être en coordonnées cartésiennes à trois dimensions. Utilisez un SCR projeté ou géographique.</translation>
    </message>
    <message>
        <source>The layer has no valid position in its CRS, so no zone can be chosen. Check its CRS, or give `target_crs`.</source>
        <translation>La couche n’a aucune position valide dans son SCR&#xa0;: impossible de choisir une zone. Vérifiez son SCR ou renseignez `target_crs`.</translation>
    </message>
    <message>
        <source>GDAL gave the layer&apos;s features in an unexpected form. Select them all, and run again on the selected features.</source>
        <translation>GDAL a fourni les entités de la couche sous une forme inattendue. Sélectionnez-les toutes, puis relancez sur les entités sélectionnées.</translation>
    </message>
    <message>
        <source>Cannot read “{path}”: {cause}. Check its path.</source>
        <translation>Impossible de lire «&#xa0;{path}&#xa0;»&#xa0;: {cause}. Vérifiez son chemin.</translation>
    </message>
    <message>
        <source>GDAL failed: {cause}. Check the input, and that the disk is not full.</source>
        <translation>GDAL a échoué&#xa0;: {cause}. Vérifiez les données en entrée et l’espace disque.</translation>
    </message>
    <message>
        <source>GDAL cannot read the raster “{name}”. Export it as a GeoTIFF first.</source>
        <translation>GDAL ne peut pas lire le raster «&#xa0;{name}&#xa0;». Exportez-le d’abord en GeoTIFF.</translation>
    </message>
    <message>
        <source>Some points lie far outside the area of use of {crs}: {points}. Look for swapped axes, grads taken for degrees, or the wrong zone.</source>
        <translation>Des points sont loin de la zone d’utilisation de {crs}&#xa0;: {points}. Cherchez des axes permutés, des grades pris pour des degrés, ou une erreur de zone.</translation>
    </message>
    <message>
        <source>no CRS</source>
        <translation>sans SCR</translation>
    </message>
    <message>
        <source>custom CRS</source>
        <translation>SCR personnalisé</translation>
    </message>
    <message>
        <source>Canevas cannot compute in {name}. Reproject to an ordinary CRS first.</source>
        <translation>Canevas ne sait pas calculer dans {name}. Reprojetez d’abord dans un SCR ordinaire.</translation>
    </message>
    <message>
        <source>{crs} is not in metres, but Z values are taken as metres. Convert them first if they are not.</source>
        <translation>{crs} n’est pas en mètres, mais les Z sont pris pour des mètres. Convertissez-les d’abord s’ils ne le sont pas.</translation>
    </message>
    <message>
        <source>The coordinates have no CRS that places them on the Earth. Assign a geographic or projected CRS.</source>
        <translation>Les coordonnées n’ont pas de SCR qui les place sur la Terre. Assignez un SCR géographique ou projeté.</translation>
    </message>
    <message>
        <source>This needs a projected CRS, and was given {name}. Choose one such as Lambert or UTM.</source>
        <translation>Il faut ici un SCR projeté, et non {name}. Choisissez par exemple un Lambert ou un UTM.</translation>
    </message>
    <message>
        <source>This version of PROJ cannot use a conformal polynomial as a CRS. Choose another family, or install a QGIS that has PROJ 9.1 or later.</source>
        <translation>Cette version de PROJ ne peut pas utiliser un polynôme conforme comme SCR. Choisissez une autre famille, ou installez un QGIS doté de PROJ 9.1 ou plus récent.</translation>
    </message>
    <message>
        <source>This version of PROJ misreads a CRS that is derived from {crs}. Calibrate the site with another base CRS, or with none.</source>
        <translation>Cette version de PROJ lit mal un SCR dérivé de {crs}. Calibrez le chantier avec un autre SCR de base, ou sans SCR de base.</translation>
    </message>
    <message>
        <source>The projection “{name}” has no EPSG method that Canevas can write, so no CRS can be made from it. Choose a Lambert, transverse Mercator or oblique Mercator projection.</source>
        <translation>La projection «&#xa0;{name}&#xa0;» n’a pas de méthode EPSG que Canevas sache écrire&#xa0;: aucun SCR ne peut en être tiré. Choisissez une projection de Lambert, de Mercator transverse ou de Mercator oblique.</translation>
    </message>
    <message>
        <source>No registered CRS puts these coordinates there. Check the place. If it is right, they may be in a site grid: use “Calibrate a site”.</source>
        <translation>Aucun SCR du registre ne place ces coordonnées à cet endroit. Vérifiez le lieu. S’il est juste, elles sont peut-être dans un repère local&#xa0;: utilisez «&#xa0;Calibrer un chantier&#xa0;».</translation>
    </message>
    <message>
        <source>No CRS fits well: the likeliest, {crs}, lands {distance} away. Check the place or the known points. The coordinates may also be in a site grid, or in a CRS that is not registered.</source>
        <translation>Aucun SCR ne convient bien&#xa0;: le plus probable, {crs}, tombe à {distance}. Vérifiez le lieu ou les points connus. Les coordonnées peuvent aussi être dans un repère local, ou dans un SCR absent du registre.</translation>
    </message>
    <message>
        <source>These coordinates may be in a site grid, and the CRSs listed may fit by chance. Give known points, or use “Calibrate a site”.</source>
        <translation>Ces coordonnées sont peut-être dans un repère local, et les SCR listés peuvent convenir par hasard. Donnez des points connus, ou utilisez «&#xa0;Calibrer un chantier&#xa0;».</translation>
    </message>
    <message>
        <source>Only the likeliest groups are listed.</source>
        <translation>Seuls les groupes les plus probables sont listés.</translation>
    </message>
    <message>
        <source>{count} groups of CRSs fit. Give a more precise place, or known points.</source>
        <translation>{count} groupes de SCR conviennent. Donnez un lieu plus précis, ou des points connus.</translation>
    </message>
    <message>
        <source>Nothing decides among the CRSs of the first group, such as {names}.</source>
        <translation>Rien ne départage les SCR du premier groupe, tels que {names}.</translation>
    </message>
    <message>
        <source>They land up to {spread} apart.</source>
        <translation>L’écart entre eux atteint {spread}.</translation>
    </message>
    <message>
        <source>They are on different datums, and PROJ has no transformation for some of them.</source>
        <translation>Leurs systèmes géodésiques diffèrent, et PROJ n’a pas de transformation pour certains d’entre eux.</translation>
    </message>
    <message>
        <source>More precise known points may decide.</source>
        <translation>Des points connus plus précis pourraient trancher.</translation>
    </message>
    <message>
        <source>Find out the datum and the unit from the data&apos;s author, or give known points.</source>
        <translation>Demandez le système géodésique et l’unité à l’auteur des données, ou donnez des points connus.</translation>
    </message>
    <message>
        <source>The coordinates fit {crs}, {reading}.</source>
        <translation>Les coordonnées correspondent à {crs}, {reading}.</translation>
    </message>
    <message>
        <source>They then lie {distance} from the known points.</source>
        <translation>Elles se trouvent alors à {distance} des points connus.</translation>
    </message>
    <message>
        <source>Others land within {spread} of it, and cannot be ruled out: {names}.</source>
        <translation>D’autres SCR tombent à {spread} de lui au plus, et ne peuvent être exclus&#xa0;: {names}.</translation>
    </message>
    <message>
        <source>in metres</source>
        <translation>en mètres</translation>
    </message>
    <message>
        <source>in feet</source>
        <translation>en pieds</translation>
    </message>
    <message>
        <source>in US survey feet</source>
        <translation>en pieds américains</translation>
    </message>
    <message>
        <source>in degrees</source>
        <translation>en degrés</translation>
    </message>
    <message>
        <source>in grads</source>
        <translation>en grades</translation>
    </message>
    <message>
        <source>as written</source>
        <translation>telles quelles</translation>
    </message>
    <message>
        <source>with swapped axes</source>
        <translation>avec les axes permutés</translation>
    </message>
    <message>
        <source>No point has coordinates, so there is no CRS to find.</source>
        <translation>Aucun point n’a de coordonnées&#xa0;: il n’y a pas de SCR à trouver.</translation>
    </message>
    <message>
        <source>“{name}” for {count} of the points</source>
        <translation>«&#xa0;{name}&#xa0;» pour {count} des points</translation>
    </message>
    <message>
        <source>The data spans several fits, so each place took its own: {shares}. Positions jump where one fit gives way to another.</source>
        <translation>Les données relèvent de plusieurs ajustements&#xa0;; chaque lieu a donc pris le sien&#xa0;: {shares}. Les positions font un saut au passage d’un ajustement à l’autre.</translation>
    </message>
    <message>
        <source>The fit “{name}” was used outside its area for {count} of the points, by up to {distance}. Errors there can be far larger than expected. Fit control points around them.</source>
        <translation>L’ajustement «&#xa0;{name}&#xa0;» a servi hors de sa zone pour {count} des points, jusqu’à {distance} de celle-ci. Les erreurs peuvent y être bien plus grandes que prévu. Ajustez sur des points d’appui qui les entourent.</translation>
    </message>
    <message>
        <source>The bound CRS includes this fit, and reproduces it within {miss} for a layer without heights. A QGIS project keeps that CRS, but most data files, GeoPackage among them, reopen without its datum transformation: assign it again, or apply the transformation instead.</source>
        <translation>Le SCR lié contient cet ajustement et le reproduit à {miss} près pour une couche sans hauteurs. Un projet QGIS conserve ce SCR, mais la plupart des fichiers de données, dont le GeoPackage, se rouvrent sans ses paramètres de transformation&#xa0;: assignez-le de nouveau, ou appliquez plutôt la transformation.</translation>
    </message>
    <message>
        <source>No CRS can hold this fit: {cause}. Use the transformation file.</source>
        <translation>Aucun SCR ne peut contenir cet ajustement&#xa0;: {cause}. Utilisez le fichier de transformation.</translation>
    </message>
    <message>
        <source>a layer has no CRS</source>
        <translation>une couche n’a pas de SCR</translation>
    </message>
    <message>
        <source>the source is geocentric, and QGIS does not draw such a layer</source>
        <translation>la couche de départ est géocentrique, et QGIS n’affiche pas une telle couche</translation>
    </message>
    <message>
        <source>the two layers are on the same datum, within which PROJ applies no transformation</source>
        <translation>les deux couches sont dans le même système géodésique, au sein duquel PROJ n’applique aucune transformation</translation>
    </message>
    <message>
        <source>the rotations are too large for the small-angle formula that a CRS uses</source>
        <translation>les rotations sont trop grandes pour la formule des petits angles qu’emploie un SCR</translation>
    </message>
    <message>
        <source>QGIS would not give the same coordinates as the fit</source>
        <translation>QGIS ne placerait pas les points au même endroit que l’ajustement</translation>
    </message>
    <message>
        <source>To use that operation, give its code as the coordinate operation of “Reproject”.</source>
        <translation>Pour utiliser cette opération, donnez son code comme opération sur les coordonnées dans «&#xa0;Reprojeter&#xa0;».</translation>
    </message>
    <message>
        <source>The result is {distance} from that of the nearest published operation, {operation}. Check the steps of your PROJ string, and a known point.</source>
        <translation>Le résultat est à {distance} de celui de l’opération publiée la plus proche, {operation}. Vérifiez les étapes de votre chaîne PROJ, et contrôlez sur un point connu.</translation>
    </message>
    <message>
        <source>{operation}: {state}. Area of use: {area}</source>
        <translation>{operation}&#xa0;: {state}. Zone d’utilisation&#xa0;: {area}</translation>
    </message>
    <message>
        <source>Published operations for the place of the data:</source>
        <translation>Opérations publiées pour le lieu des données&#xa0;:</translation>
    </message>
    <message>
        <source>used</source>
        <translation>utilisée</translation>
    </message>
    <message>
        <source>{line} (part of the data only)</source>
        <translation>{line} (une partie des données seulement)</translation>
    </message>
    <message>
        <source>Other operations, not listed: {count}.</source>
        <translation>Autres opérations, non listées&#xa0;: {count}.</translation>
    </message>
    <message>
        <source>A more accurate operation is published for this place: {operation}, for “{area}”. Its result is {distance} away.</source>
        <translation>Une opération plus précise est publiée pour ce lieu&#xa0;: {operation}, pour «&#xa0;{area}&#xa0;». Son résultat s’écarte de {distance}.</translation>
    </message>
    <message>
        <source>The published operations disagree here by far more than their stated accuracies: the result is {distance} from that of {operation}, for “{area}”. Check a known point.</source>
        <translation>Les opérations publiées diffèrent ici de bien plus que leurs précisions annoncées&#xa0;: le résultat est à {distance} de celui de {operation}, pour «&#xa0;{area}&#xa0;». Vérifiez sur un point connu.</translation>
    </message>
    <message>
        <source>needs the missing grid {names}</source>
        <translation>demande la grille manquante {names}</translation>
    </message>
    <message>
        <source>{distance} from the result</source>
        <translation>à {distance} du résultat</translation>
    </message>
    <message>
        <source>PROJ cannot run it here</source>
        <translation>PROJ ne peut pas l’exécuter ici</translation>
    </message>
    <message>
        <source>The project&apos;s own operation ({pipeline})</source>
        <translation>L’opération propre au projet ({pipeline})</translation>
    </message>
    <message>
        <source>{name}, expected error {error}</source>
        <translation>{name}, erreur attendue {error}</translation>
    </message>
    <message>
        <source>The given operation ({pipeline})</source>
        <translation>L’opération donnée ({pipeline})</translation>
    </message>
    <message>
        <source>{name}, accuracy unknown</source>
        <translation>{name}, précision inconnue</translation>
    </message>
    <message>
        <source>QGIS has no operation from {source} to {target}.</source>
        <translation>QGIS n’a pas d’opération de {source} vers {target}.</translation>
    </message>
    <message>
        <source>Conversion within one datum: exact</source>
        <translation>Conversion dans un même système géodésique&#xa0;: exacte</translation>
    </message>
    <message>
        <source>Points are not moved from the epoch {source:g} to {target:g}, because that needs their velocities. The result is still at the epoch {source:g}.</source>
        <translation>Les points ne sont pas ramenés de l’époque {source:g} à {target:g}&#xa0;: il faudrait leurs vitesses. Le résultat vaut toujours à l’époque {source:g}.</translation>
    </message>
    <message>
        <source>The input has no coordinate epoch, so it is assumed to be at the epoch {target:g} already. If it is not, set its own epoch in the layer&apos;s CRS.</source>
        <translation>Les coordonnées en entrée n’ont pas d’époque&#xa0;: elles sont supposées déjà valables à l’époque {target:g}. Sinon, indiquez leur époque dans le SCR de la couche.</translation>
    </message>
    <message>
        <source>PROJ&apos;s network access is on, but it could not fetch the grid: check the connection.</source>
        <translation>L’accès de PROJ au réseau est activé, mais la grille n’a pas pu être téléchargée&#xa0;: vérifiez la connexion.</translation>
    </message>
    <message>
        <source>The project&apos;s operation from {source} to {target} needs the grid “{names}”, which cannot be read. Put it back, or choose another operation.</source>
        <translation>L’opération du projet de {source} vers {target} a besoin de la grille «&#xa0;{names}&#xa0;», qui est illisible. Remettez-la en place, ou choisissez une autre opération.</translation>
    </message>
    <message>
        <source>The datum transformation {operation} needs the grid “{names}”, which cannot be read. Install it in {folder}, and restart QGIS.</source>
        <translation>Le changement de système {operation} a besoin de la grille «&#xa0;{names}&#xa0;», qui est illisible. Installez-la dans {folder}, puis redémarrez QGIS.</translation>
    </message>
    <message>
        <source>Some or all of the data lies outside the area of use of {operation}, which is “{area}”. Its stated accuracy does not hold there: choose another operation.</source>
        <translation>Tout ou partie des données se trouve hors de la zone d’utilisation de {operation}, qui est «&#xa0;{area}&#xa0;». Sa précision annoncée n’y vaut pas&#xa0;: choisissez une autre opération.</translation>
    </message>
    <message>
        <source>QGIS applies no datum transformation here, so the best one that needs no grid was taken, by way of WGS 84. The result is up to {distance} from QGIS&apos;s own, and from where the map shows the input.</source>
        <translation>QGIS n’applique ici aucun changement de système&#xa0;: le meilleur qui ne demande pas de grille a donc été pris, en passant par WGS 84. Le résultat s’écarte jusqu’à {distance} de celui de QGIS, et de l’endroit où la carte affiche la couche d’origine.</translation>
    </message>
    <message>
        <source>Estimate a transformation of your own from common points, and use it in the project.</source>
        <translation>Estimez votre propre transformation sur des points doubles et utilisez-la dans le projet.</translation>
    </message>
    <message>
        <source>{shift} at sea only (on land the registry has {other})</source>
        <translation>{shift} en mer seulement (à terre, le registre donne {other})</translation>
    </message>
    <message>
        <source>No operation: there were no coordinates</source>
        <translation>Aucune opération&#xa0;: il n’y avait pas de coordonnées</translation>
    </message>
    <message>
        <source>PROJ&apos;s ballpark operation</source>
        <translation>L’opération approximative de PROJ</translation>
    </message>
    <message>
        <source>The datums differ, but no datum transformation was applied ({operation}).</source>
        <translation>Les systèmes géodésiques diffèrent, mais aucune transformation n’a été appliquée ({operation}).</translation>
    </message>
    <message>
        <source>QGIS could not use the project&apos;s operation, and took another: {operation}.</source>
        <translation>QGIS n’a pas pu utiliser l’opération du projet et en a pris une autre&#xa0;: {operation}.</translation>
    </message>
    <message>
        <source>Several datum transformations were used, so geometries may be discontinuous where their areas meet: {operation}.</source>
        <translation>Plusieurs changements de système ont servi, d’où de possibles discontinuités à leur limite&#xa0;: {operation}.</translation>
    </message>
    <message>
        <source>PROJ may leave heights unchanged across datums, so geocentric coordinates may be tens of metres off vertically. Apply a transformation of your own to transform heights.</source>
        <translation>D’un système à l’autre, PROJ peut laisser les hauteurs telles quelles&#xa0;: les coordonnées géocentriques peuvent alors être fausses de plusieurs dizaines de mètres selon la verticale. Appliquez votre propre transformation pour convertir les hauteurs.</translation>
    </message>
    <message>
        <source>The datum transformation is in plan only, so ellipsoidal heights are unchanged and may be tens of metres off vertically. Apply a transformation of your own to transform heights.</source>
        <translation>Le changement de système est seulement planimétrique&#xa0;: les hauteurs ellipsoïdales sont inchangées et peuvent être fausses de plusieurs dizaines de mètres. Appliquez votre propre transformation pour les convertir.</translation>
    </message>
    <message>
        <source>Ellipsoidal heights went through the project&apos;s operation. They are valid only if it was estimated with heights.</source>
        <translation>Les hauteurs ellipsoïdales ont été transformées par l’opération du projet. Elles ne valent que si celle-ci a été établie avec des hauteurs.</translation>
    </message>
    <message>
        <source>Ellipsoidal heights went through the same datum transformation, and may be as far off vertically.</source>
        <translation>Les hauteurs ellipsoïdales ont subi le même changement de système, et peuvent être fausses d’autant.</translation>
    </message>
    <message>
        <source>The datum transformation depends on time, but no coordinate epoch is set, so its reference epoch was used. Tectonic plates move by up to 0.1 m a year: set the epoch in the layer&apos;s CRS.</source>
        <translation>Le changement de système dépend du temps, mais les coordonnées n’ont pas d’époque&#xa0;: il a été pris à son époque de référence. Les plaques se déplacent jusqu’à 10 cm par an&#xa0;: indiquez l’époque dans le SCR de la couche.</translation>
    </message>
    <message>
        <source>The coordinate operation fails on the data, or moves it by more than 10 km. It must cover the data, and go from {source} to {target}, in their units and with the easting or the longitude first.</source>
        <translation>L’opération sur les coordonnées échoue sur les données, ou les déplace de plus de 10 km. Elle doit couvrir les données et aller de {source} vers {target}, dans leurs unités, avec la coordonnée Est ou la longitude en premier.</translation>
    </message>
    <message>
        <source>The accuracy of the datum transformation is worse than 1 m: {operation}.</source>
        <translation>La précision du changement de système est moins bonne que 1 m&#xa0;: {operation}.</translation>
    </message>
    <message>
        <source>On land, expect errors of about {metres:g} m from the datum transformation: {operation}.</source>
        <translation>À terre, attendez-vous à des erreurs d’environ {metres:g} m dues au changement de système&#xa0;: {operation}.</translation>
    </message>
    <message>
        <source>The accuracy of the datum transformation is unknown: {operation}.</source>
        <translation>La précision du changement de système est inconnue&#xa0;: {operation}.</translation>
    </message>
    <message>
        <source>{name}, accuracy {metres:g} m</source>
        <translation>{name}, précision {metres:g} m</translation>
    </message>
    <message>
        <source>Missing grid files: {names}. Get each from its publisher, put it in {folder}, and restart QGIS.</source>
        <translation>Fichiers de grille manquants&#xa0;: {names}. Procurez-vous chacun auprès de son producteur, placez-le dans {folder}, puis redémarrez QGIS.</translation>
    </message>
    <message>
        <source>Missing grid files: {names}. Download {addresses} into {folder}, and restart QGIS.</source>
        <translation>Fichiers de grille manquants&#xa0;: {names}. Téléchargez {addresses} dans {folder}, puis redémarrez QGIS.</translation>
    </message>
    <message>
        <source>A better operation exists: {operation}.</source>
        <translation>Il existe une meilleure opération&#xa0;: {operation}.</translation>
    </message>
    <message>
        <source>{code} is not a published operation between the datums of {source} and {target}.</source>
        <translation>{code} n’est pas une opération publiée entre les systèmes géodésiques de {source} et de {target}.</translation>
    </message>
    <message>
        <source>“{text}” is not a coordinate operation. Give a code such as EPSG:1304, a PROJ string, or the name of a fit in the project.</source>
        <translation>«&#xa0;{text}&#xa0;» n’est pas une opération sur les coordonnées. Donnez un code comme EPSG:1304, une chaîne PROJ ou le nom d’un ajustement du projet.</translation>
    </message>
    <message>
        <source>{operation} cannot be used.</source>
        <translation>{operation} ne peut pas être utilisée.</translation>
    </message>
    <message>
        <source>The registry has: {choices}.</source>
        <translation>Le registre contient&#xa0;: {choices}.</translation>
    </message>
    <message>
        <source>The registry has none.</source>
        <translation>Le registre n’en contient aucune.</translation>
    </message>
    <message>
        <source>The coordinate operation is longer than {count} characters.</source>
        <translation>L’opération sur les coordonnées dépasse {count} caractères.</translation>
    </message>
    <message>
        <source>The project&apos;s fits are: {names}.</source>
        <translation>Les ajustements du projet sont&#xa0;: {names}.</translation>
    </message>
    <message>
        <source>The coordinate operation needs the grid “{names}”, which cannot be read. Install it, or choose another operation.</source>
        <translation>L’opération sur les coordonnées demande la grille «&#xa0;{names}&#xa0;», qui est illisible. Installez-la, ou choisissez une autre opération.</translation>
    </message>
    <message>
        <source>PROJ does not accept the coordinate operation “{pipeline}”. Check its steps, its parameters and its grids.</source>
        <translation>PROJ n’accepte pas l’opération sur les coordonnées «&#xa0;{pipeline}&#xa0;». Vérifiez ses étapes, ses paramètres et ses grilles.</translation>
    </message>
    <message>
        <source>{source} and {target} are on the same datum, so {code} does not apply. Leave the coordinate operation empty.</source>
        <translation>{source} et {target} sont dans le même système géodésique&#xa0;: {code} ne s’applique donc pas. Laissez vide l’opération sur les coordonnées.</translation>
    </message>
    <message>
        <source>{code} is only one step from {source} to {target}. Give all the steps: {choices}.</source>
        <translation>{code} n’est qu’une étape de {source} vers {target}. Donnez toutes les étapes&#xa0;: {choices}.</translation>
    </message>
    <message>
        <source>Neither PROJ nor Canevas has formulas for the projection “{name}”.</source>
        <translation>Ni PROJ ni Canevas n’ont de formules pour la projection «&#xa0;{name}&#xa0;».</translation>
    </message>
    <message>
        <source>PROJ cannot read this CRS. Assign the layer a registered one.</source>
        <translation>PROJ ne peut pas lire ce SCR. Assignez à la couche un SCR répertorié.</translation>
    </message>
    <message>
        <source>{crs} is a site&apos;s grid, and its CRS does not say what Z is, so heights may be tens of metres off. Make the project use a calibration of the site that has heights.</source>
        <translation>{crs} est le repère d’un chantier, et son SCR ne dit pas ce qu’est Z&#xa0;: les hauteurs peuvent être fausses de dizaines de mètres. Utilisez dans le projet une calibration du chantier qui comprend les cotes.</translation>
    </message>
    <message>
        <source>Z went through the site calibration “{name}”, which relates the site&apos;s heights to: {kind}</source>
        <translation>Z est passé par la calibration de chantier «&#xa0;{name}&#xa0;», qui relie les cotes du chantier à&#xa0;: {kind}</translation>
    </message>
    <message>
        <source>QGIS has lost the definition of a custom CRS, as it can after a background task. Assign the layer its CRS again, or load it again.</source>
        <translation>QGIS a perdu la définition d’un SCR personnalisé, ce qui peut arriver après une tâche de fond. Assignez de nouveau son SCR à la couche ou rechargez-la.</translation>
    </message>
    <message>
        <source>A layer without a CRS cannot be reprojected. Assign its CRS, or apply a transformation.</source>
        <translation>Une couche sans SCR ne peut pas être reprojetée. Assignez-lui son SCR ou appliquez une transformation.</translation>
    </message>
    <message>
        <source>The site&apos;s heights are not converted</source>
        <translation>Les cotes du chantier ne sont pas converties</translation>
    </message>
    <message>
        <source>Conversion within one datum: exact in plan</source>
        <translation>Conversion dans un même système géodésique&#xa0;: exacte en planimétrie</translation>
    </message>
    <message>
        <source>QGIS could not save the CRS. Copy its WKT2 into Settings &gt; Custom Projections.</source>
        <translation>QGIS n’a pas pu enregistrer le SCR. Copiez son WKT2 dans Préférences &gt; Projections personnalisées.</translation>
    </message>
    <message>
        <source>Saved as the user CRS “{name}”.</source>
        <translation>Enregistré comme SCR utilisateur «&#xa0;{name}&#xa0;».</translation>
    </message>
    <message>
        <source>Another user CRS is called “{own}”, so this one is saved as “{name}”. Layers keep the earlier one until you assign them this one.</source>
        <translation>Un autre SCR utilisateur s’appelle «&#xa0;{own}&#xa0;»&#xa0;: celui-ci est donc enregistré sous «&#xa0;{name}&#xa0;». Les couches gardent l’ancien tant que vous ne leur assignez pas celui-ci.</translation>
    </message>
    <message>
        <source>The user CRS “{name}” is saved already.</source>
        <translation>Le SCR utilisateur «&#xa0;{name}&#xa0;» est déjà enregistré.</translation>
    </message>
    <message>
        <source>Alternatively, give `geoid_height`.</source>
        <translation>Vous pouvez aussi renseigner `geoid_height`.</translation>
    </message>
    <message>
        <source>`geoid_height` was added, though {crs} says that heights are ellipsoidal already.</source>
        <translation>La valeur de `geoid_height` a été ajoutée aux Z, bien que {crs} indique des hauteurs déjà ellipsoïdales.</translation>
    </message>
    <message>
        <source>`geoid_height` is used in place of the geoid of {crs}. Leave it empty to use that geoid.</source>
        <translation>`geoid_height` remplace le géoïde de {crs}. Laissez ce paramètre vide pour utiliser ce géoïde.</translation>
    </message>
    <message>
        <source>No grid from {source} to {target} covers some of the points, such as longitude {longitude:.4f}°, latitude {latitude:.4f}°. Check the CRS, or leave those points out.</source>
        <translation>Aucune grille de {source} vers {target} ne couvre certains points, par exemple à la longitude {longitude:.4f}° et la latitude {latitude:.4f}°. Vérifiez le SCR ou retirez ces points.</translation>
    </message>
    <message>
        <source>The geoid is made for {datum}, and not for {crs}. Ellipsoidal heights on the latter are only as accurate as PROJ&apos;s transformation between the two.</source>
        <translation>Le géoïde est établi pour {datum}, et non pour {crs}. Les hauteurs ellipsoïdales dans ce dernier n’ont que la précision de la transformation de PROJ entre les deux.</translation>
    </message>
    <message>
        <source>PROJ has no operation from {source} to {target}. Fit the difference on benchmarks, or assign a 2D CRS to keep Z unchanged.</source>
        <translation>PROJ ne connaît aucune conversion de {source} vers {target}. Ajustez l’écart sur des repères de nivellement ou assignez un SCR 2D pour laisser Z tel quel.</translation>
    </message>
    <message>
        <source>{source} to {target}</source>
        <translation>{source} vers {target}</translation>
    </message>
    <message>
        <source>Heights: {operation}</source>
        <translation>Altimétrie&#xa0;: {operation}</translation>
    </message>
    <message>
        <source>PROJ cannot relate the datum of {crs} to that of the geoid, so the two are assumed to be the same.</source>
        <translation>PROJ ne sait pas rattacher le système géodésique de {crs}&#xa0;: il est supposé identique à celui du géoïde.</translation>
    </message>
    <message>
        <source>one of these, and PROJ does not say which: {operations}</source>
        <translation>l’une de ces opérations, sans que PROJ dise laquelle&#xa0;: {operations}</translation>
    </message>
    <message>
        <source>The accuracy of the height transformation is worse than 1 m: {operation}.</source>
        <translation>La précision de la conversion altimétrique est moins bonne que 1 m&#xa0;: {operation}.</translation>
    </message>
    <message>
        <source>Heights cannot be converted from {source} to {target}.</source>
        <translation>Impossible de convertir les Z de {source} vers {target}.</translation>
    </message>
    <message>
        <source>Several grids were used, so heights may jump where they meet: {operation}.</source>
        <translation>Plusieurs grilles ont servi, et les Z peuvent présenter un saut à leur limite&#xa0;: {operation}.</translation>
    </message>
    <message>
        <source>ellipsoidal height</source>
        <translation>hauteur ellipsoïdale</translation>
    </message>
    <message>
        <source>Canevas calculator</source>
        <translation>Calculatrice Canevas</translation>
    </message>
    <message>
        <source>Put on the map</source>
        <translation>Placer sur la carte</translation>
    </message>
    <message>
        <source>Add the point to a temporary layer, and centre the map on it</source>
        <translation>Ajouter le point à une couche temporaire, et y centrer la carte</translation>
    </message>
    <message>
        <source>Coordinate calculator</source>
        <translation>Calculatrice de coordonnées</translation>
    </message>
    <message>
        <source>Canevas calculator: convert a coordinate that you paste, type or click</source>
        <translation>Calculatrice Canevas&#xa0;: convertir des coordonnées collées, saisies ou cliquées</translation>
    </message>
    <message>
        <source>Calculator, {crs}</source>
        <translation>Calculatrice, {crs}</translation>
    </message>
    <message>
        <source>Add a projected CRS to have these figures.</source>
        <translation>Ajoutez un SCR projeté pour obtenir ces valeurs.</translation>
    </message>
    <message>
        <source>The geoid of this CRS is missing, so the ellipsoidal height is unknown.</source>
        <translation>Le géoïde de ce SCR manque&#xa0;: la hauteur ellipsoïdale est inconnue.</translation>
    </message>
    <message>
        <source>The two points reach the grid by different operations, whose errors are in these figures.</source>
        <translation>Les deux points passent en projection par des opérations différentes, dont les erreurs se retrouvent dans ces valeurs.</translation>
    </message>
    <message>
        <source>The point is outside the domain of this CRS, or of the operation to it.</source>
        <translation>Le point est hors du domaine de ce SCR, ou de l’opération qui y mène.</translation>
    </message>
    <message>
        <source>The point is far outside the area of use of this CRS.</source>
        <translation>Le point est loin de la zone d’utilisation de ce SCR.</translation>
    </message>
    <message>
        <source>The point has no height, so a height of 0 is used.</source>
        <translation>Le point n’a pas de hauteur&#xa0;: elle est prise égale à 0.</translation>
    </message>
    <message>
        <source>Combined factor at {height}</source>
        <translation>Facteur combiné à {height}</translation>
    </message>
    <message>
        <source>Grid distance</source>
        <translation>Distance en projection</translation>
    </message>
    <message>
        <source>Ellipsoid distance</source>
        <translation>Distance sur l’ellipsoïde</translation>
    </message>
    <message>
        <source>Ground distance at {height}</source>
        <translation>Distance horizontale à {height}</translation>
    </message>
    <message>
        <source>Line scale factor</source>
        <translation>Facteur d’échelle moyen</translation>
    </message>
    <message>
        <source>Geodetic azimuth</source>
        <translation>Azimut géodésique</translation>
    </message>
    <message>
        <source>Back azimuth</source>
        <translation>Azimut inverse</translation>
    </message>
    <message>
        <source>Grid bearing</source>
        <translation>Gisement</translation>
    </message>
    <message>
        <source>Arc-to-chord correction</source>
        <translation>Réduction à la corde</translation>
    </message>
    <message>
        <source>Latitude, φ</source>
        <translation>Latitude, φ</translation>
    </message>
    <message>
        <source>Longitude from Greenwich, λ</source>
        <translation>Longitude de Greenwich, λ</translation>
    </message>
    <message>
        <source>Semi-major axis, a</source>
        <translation>Demi-grand axe, a</translation>
    </message>
    <message>
        <source>Eccentricity squared, e²</source>
        <translation>Carré de l’excentricité, e²</translation>
    </message>
    <message>
        <source>Isometric latitude, L</source>
        <translation>Latitude isométrique, L</translation>
    </message>
    <message>
        <source>Prime vertical radius, N</source>
        <translation>Grande normale, N</translation>
    </message>
    <message>
        <source>Meridian radius, ρ</source>
        <translation>Rayon de la méridienne, ρ</translation>
    </message>
    <message>
        <source>Meridian arc, β</source>
        <translation>Arc de méridien, β</translation>
    </message>
    <message>
        <source>From the central meridian, λ − λ₀</source>
        <translation>Écart au méridien central, λ − λ₀</translation>
    </message>
    <message>
        <source>Scale factor of the grid, k</source>
        <translation>Facteur de réduction d’échelle, k</translation>
    </message>
    <message>
        <source>Cone constant, n</source>
        <translation>Exposant de la projection, n</translation>
    </message>
    <message>
        <source>Isometric latitude of the origin, L₀</source>
        <translation>Latitude isométrique de l’origine, L₀</translation>
    </message>
    <message>
        <source>Radius of the origin&apos;s parallel, R₀</source>
        <translation>Rayon du parallèle origine, R₀</translation>
    </message>
    <message>
        <source>Radius of the parallel, R</source>
        <translation>Rayon du parallèle, R</translation>
    </message>
    <message>
        <source>Polar angle, Ω</source>
        <translation>Angle polaire, Ω</translation>
    </message>
    <message>
        <source>Slope distance</source>
        <translation>Distance suivant la pente</translation>
    </message>
    <message>
        <source>DMS</source>
        <translation>DMS</translation>
    </message>
    <message>
        <source>Longitude from {meridian}</source>
        <translation>Longitude de {meridian}</translation>
    </message>
    <message>
        <source>feet</source>
        <translation>pieds</translation>
    </message>
    <message>
        <source>kilometres</source>
        <translation>kilomètres</translation>
    </message>
    <message>
        <source>The distance must be positive, and under 20,000 km. Give it in metres.</source>
        <translation>La distance doit être positive et inférieure à 20&#xa0;000 km. Donnez-la en mètres.</translation>
    </message>
    <message>
        <source>The slope distance must exceed the height difference. Check both heights.</source>
        <translation>La distance suivant la pente doit dépasser la dénivelée. Vérifiez les deux hauteurs.</translation>
    </message>
    <message>
        <source>The radius of the Earth is in metres, such as 6378000.</source>
        <translation>Le rayon de la Terre se donne en mètres, par exemple 6378000.</translation>
    </message>
    <message>
        <source>The sighted point is outside the domain of the CRS. Check the distance.</source>
        <translation>Le point visé est hors du domaine du SCR. Vérifiez la distance.</translation>
    </message>
    <message>
        <source>“{text}” is not a number. Type it without its unit.</source>
        <translation>«&#xa0;{text}&#xa0;» n’est pas un nombre. Saisissez-le sans son unité.</translation>
    </message>
    <message>
        <source>“{text}” is not an angle such as 55.7631 gr or 50°11′12″.</source>
        <translation>«&#xa0;{text}&#xa0;» n’est pas un angle tel que 55.7631 gr ou 50°11′12″.</translation>
    </message>
    <message>
        <source>The map has no CRS that places it on the Earth. Give the project one.</source>
        <translation>La carte n’a pas de SCR qui la situe sur la Terre. Donnez-en un au projet.</translation>
    </message>
    <message>
        <source>Read in {unit}, on {crs}:</source>
        <translation>Lu en {unit}, dans {crs}&#xa0;:</translation>
    </message>
    <message>
        <source>Picked on the map, in {crs}.</source>
        <translation>Cliqué sur la carte, dans {crs}.</translation>
    </message>
    <message>
        <source>This is not one latitude and one longitude. For grid coordinates, choose their CRS above.</source>
        <translation>Ce n’est pas une seule latitude avec une seule longitude. Pour des coordonnées planes, choisissez leur SCR ci-dessus.</translation>
    </message>
    <message>
        <source>The point is far outside the area of use of {crs}. Check the CRS, the order and the unit.</source>
        <translation>Le point est loin de la zone d’utilisation de {crs}. Vérifiez le SCR, l’ordre et l’unité.</translation>
    </message>
    <message>
        <source>If “{zone}” is a UTM zone, it is not that of {crs}. Choose the CRS of that zone.</source>
        <translation>Si «&#xa0;{zone}&#xa0;» est un fuseau UTM, ce n’est pas celui de {crs}. Choisissez le SCR de ce fuseau.</translation>
    </message>
    <message>
        <source>Read in {unit}, assuming {crs}:</source>
        <translation>Lu en {unit}, en supposant {crs}&#xa0;:</translation>
    </message>
    <message>
        <source>Grads are seldom on WGS 84. Choose the CRS of the coordinate.</source>
        <translation>Des grades sont rarement en WGS 84. Choisissez le SCR des coordonnées.</translation>
    </message>
    <message>
        <source>This CRS does not count longitudes from Greenwich. If yours is from there, choose another.</source>
        <translation>Ce SCR ne compte pas les longitudes depuis Greenwich. Si la vôtre part de Greenwich, choisissez-en un autre.</translation>
    </message>
    <message>
        <source>That place of the map is not on the Earth.</source>
        <translation>Cet endroit de la carte n’est pas sur la Terre.</translation>
    </message>
    <message>
        <source>The calculator needs a geographic, projected or geocentric CRS. Choose another.</source>
        <translation>La calculatrice demande un SCR géographique, projeté ou géocentrique. Choisissez-en un autre.</translation>
    </message>
    <message>
        <source>A latitude and a longitude are taken on the datum of this CRS. Automatic takes WGS 84 for them, and the project&apos;s CRS for other coordinates.</source>
        <translation>Une latitude et une longitude sont prises dans le système géodésique de ce SCR. Automatique prend WGS 84 pour elles, et le SCR du projet pour les autres coordonnées.</translation>
    </message>
    <message>
        <source>Add a CRS</source>
        <translation>Ajouter un SCR</translation>
    </message>
    <message>
        <source>Its CRS</source>
        <translation>Leur SCR</translation>
    </message>
    <message>
        <source>Automatic</source>
        <translation>Automatique</translation>
    </message>
    <message>
        <source>Another CRS…</source>
        <translation>Autre SCR…</translation>
    </message>
    <message>
        <source>Suggest CRSs for each place</source>
        <translation>Proposer des SCR selon le lieu</translation>
    </message>
    <message>
        <source>Keep these CRSs</source>
        <translation>Garder ces SCR</translation>
    </message>
    <message>
        <source>Remove this CRS</source>
        <translation>Retirer ce SCR</translation>
    </message>
    <message>
        <source>Copy</source>
        <translation>Copier</translation>
    </message>
    <message>
        <source>Copied</source>
        <translation>Copié</translation>
    </message>
    <message>
        <source>The same operation as above.</source>
        <translation>Même opération que ci-dessus.</translation>
    </message>
    <message>
        <source>Paste or type a coordinate</source>
        <translation>Coller ou saisir des coordonnées</translation>
    </message>
    <message>
        <source>Paste</source>
        <translation>Coller</translation>
    </message>
    <message>
        <source>Click the point on the map</source>
        <translation>Cliquer le point sur la carte</translation>
    </message>
    <message>
        <source>Choose the order and the unit</source>
        <translation>Choisir l’ordre et l’unité</translation>
    </message>
    <message>
        <source>Automatic order</source>
        <translation>Ordre automatique</translation>
    </message>
    <message>
        <source>Easting or longitude first</source>
        <translation>Est ou longitude en premier</translation>
    </message>
    <message>
        <source>Northing or latitude first</source>
        <translation>Nord ou latitude en premier</translation>
    </message>
    <message>
        <source>Automatic unit of angles</source>
        <translation>Unité des angles automatique</translation>
    </message>
    <message>
        <source>Degrees</source>
        <translation>Degrés</translation>
    </message>
    <message>
        <source>Grads</source>
        <translation>Grades</translation>
    </message>
    <message>
        <source>Read it with {other}</source>
        <translation>Lire avec {other}</translation>
    </message>
    <message>
        <source>Go back to the automatic reading</source>
        <translation>Revenir à la lecture automatique</translation>
    </message>
    <message>
        <source>The ellipsoidal height of a point that was given without one</source>
        <translation>La hauteur ellipsoïdale d’un point donné sans hauteur</translation>
    </message>
    <message>
        <source>Tissot&apos;s indicatrix under the cursor</source>
        <translation>Indicatrice de Tissot sous le curseur</translation>
    </message>
    <message>
        <source>It is that of the map&apos;s projection. The dashed circle has a scale of 1.</source>
        <translation>C’est celle de la projection de la carte. Le cercle en tirets est à l’échelle 1.</translation>
    </message>
    <message>
        <source>By an azimuth and a distance</source>
        <translation>Par un azimut et une distance</translation>
    </message>
    <message>
        <source>Figures on</source>
        <translation>Projection</translation>
    </message>
    <message>
        <source>Angles in</source>
        <translation>Angles en</translation>
    </message>
    <message>
        <source>Height (m)</source>
        <translation>Hauteur (m)</translation>
    </message>
    <message>
        <source>Scale and convergence</source>
        <translation>Échelle et convergence</translation>
    </message>
    <message>
        <source>Second point</source>
        <translation>Second point</translation>
    </message>
    <message>
        <source>Intermediate values</source>
        <translation>Valeurs intermédiaires</translation>
    </message>
    <message>
        <source>Azimuth</source>
        <translation>Azimut</translation>
    </message>
    <message>
        <source>Distance (m)</source>
        <translation>Distance (m)</translation>
    </message>
    <message>
        <source>on the ellipsoid</source>
        <translation>sur l’ellipsoïde</translation>
    </message>
    <message>
        <source>Height of the second point (m)</source>
        <translation>Hauteur du point visé (m)</translation>
    </message>
    <message>
        <source>for a slope distance</source>
        <translation>suivant la pente</translation>
    </message>
    <message>
        <source>Astronomic longitude</source>
        <translation>Longitude astronomique</translation>
    </message>
    <message>
        <source>for Laplace</source>
        <translation>pour Laplace</translation>
    </message>
    <message>
        <source>Radius of the Earth (m)</source>
        <translation>Rayon de la Terre (m)</translation>
    </message>
    <message>
        <source>optional</source>
        <translation>facultatif</translation>
    </message>
    <message>
        <source>Remark</source>
        <translation>Remarque</translation>
    </message>
    <message>
        <source>Middle of an arc</source>
        <translation>Milieu d’un arc</translation>
    </message>
    <message>
        <source>Lines in “{layer}” that are not closed polylines, and so are not parcels: {count}.</source>
        <translation>Lignes de «&#xa0;{layer}&#xa0;» qui ne sont pas des polylignes fermées, donc pas des parcelles&#xa0;: {count}.</translation>
    </message>
    <message>
        <source>Closed polylines of “{layer}” that are inside blocks, and so are not parcels: {count}. If they should be, explode the blocks in a CAD program.</source>
        <translation>Polylignes fermées de «&#xa0;{layer}&#xa0;» qui sont dans des blocs, et ne sont donc pas des parcelles&#xa0;: {count}. Si elles doivent l’être, décomposez les blocs dans un logiciel de DAO.</translation>
    </message>
    <message>
        <source>These parcels have another closed polyline inside them, whose area is not subtracted from theirs: {numbers}.</source>
        <translation>Ces parcelles contiennent une autre polyligne fermée, dont la surface n’est pas déduite de la leur&#xa0;: {numbers}.</translation>
    </message>
    <message>
        <source>Parcels that hold no number, or several, and are called #1, #2 and so on: {count}.</source>
        <translation>Parcelles qui ne contiennent aucun numéro, ou plusieurs, et sont nommées #1, #2, etc.&#xa0;: {count}.</translation>
    </message>
    <message>
        <source>Several parcels have the same number: {numbers}.</source>
        <translation>Plusieurs parcelles ont le même numéro&#xa0;: {numbers}.</translation>
    </message>
    <message>
        <source>These parcels reach outside the area that the control points enclose, by {distance} at most: {numbers}.</source>
        <translation>Ces parcelles dépassent de {distance} au plus la zone encadrée par les points d’appui&#xa0;: {numbers}.</translation>
    </message>
    <message>
        <source>Positions there may be less accurate than the report states.</source>
        <translation>Les positions peuvent y être moins précises que ne l’indique le rapport.</translation>
    </message>
    <message>
        <source>Part of it lies outside the area that the control points enclose.</source>
        <translation>Une partie se trouve hors de la zone encadrée par les points d’appui.</translation>
    </message>
    <message>
        <source>This is little for a site of this size.</source>
        <translation>C’est peu pour un site de cette taille.</translation>
    </message>
    <message>
        <source>Left out of the fit</source>
        <translation>Exclu de l’ajustement</translation>
    </message>
    <message>
        <source>Fails the outlier test</source>
        <translation>Échoue au test des points aberrants</translation>
    </message>
    <message>
        <source>Height left out of the fit</source>
        <translation>Hauteur exclue de l’ajustement</translation>
    </message>
    <message>
        <source>{layer}: {message}</source>
        <translation>{layer}&#xa0;: {message}</translation>
    </message>
    <message>
        <source>Transformed drawing</source>
        <translation>Dessin transformé</translation>
    </message>
    <message>
        <source>Parcels</source>
        <translation>Parcelles</translation>
    </message>
    <message>
        <source>Areas of the parcels</source>
        <translation>Surfaces des parcelles</translation>
    </message>
    <message>
        <source>Transformed corners of the parcels</source>
        <translation>Sommets transformés des parcelles</translation>
    </message>
    <message>
        <source>Transformed lines</source>
        <translation>Lignes transformées</translation>
    </message>
    <message>
        <source>Transformed raster</source>
        <translation>Raster transformé</translation>
    </message>
    <message>
        <source>report</source>
        <translation>rapport</translation>
    </message>
    <message>
        <source>transformation</source>
        <translation>transformation</translation>
    </message>
    <message>
        <source>readme</source>
        <translation>lisezmoi</translation>
    </message>
    <message>
        <source>areas</source>
        <translation>surfaces</translation>
    </message>
    <message>
        <source>corners</source>
        <translation>sommets</translation>
    </message>
    <message>
        <source>The coordinates are in {crs}.</source>
        <translation>Les coordonnées sont en {crs}.</translation>
    </message>
    <message>
        <source>Those of the report are in {crs}.</source>
        <translation>Celles du rapport sont en {crs}.</translation>
    </message>
    <message>
        <source>The fit has no heights, so any Z values are those of the original layers.</source>
        <translation>L’ajustement n’a pas de hauteurs&#xa0;: les valeurs Z éventuelles sont celles des couches d’origine.</translation>
    </message>
    <message>
        <source>Warnings</source>
        <translation>Avertissements</translation>
    </message>
    <message>
        <source>Transformed points</source>
        <translation>Points transformés</translation>
    </message>
    <message>
        <source>Points as they were measured</source>
        <translation>Points tels qu’ils ont été levés</translation>
    </message>
    <message>
        <source>points</source>
        <translation>points</translation>
    </message>
    <message>
        <source>parcels</source>
        <translation>parcelles</translation>
    </message>
    <message>
        <source>Report</source>
        <translation>Rapport</translation>
    </message>
    <message>
        <source>Transformation file</source>
        <translation>Fichier de transformation</translation>
    </message>
    <message>
        <source>Parcel</source>
        <translation>Parcelle</translation>
    </message>
    <message>
        <source>Corners</source>
        <translation>Sommets</translation>
    </message>
    <message>
        <source>Open a copy in the model designer…</source>
        <translation>Ouvrir une copie dans le modeleur…</translation>
    </message>
    <message>
        <source>Maps of other projections, and their labels, show through this one.</source>
        <translation>Des cartes d’autres projections, avec leurs étiquettes, se superposent à celle-ci.</translation>
    </message>
    <message>
        <source>The project is not in {crs}, so this map does not have its true shape.</source>
        <translation>Le projet n’est pas en {crs}&#xa0;: cette carte n’a donc pas sa vraie forme.</translation>
    </message>
    <message>
        <source>A map from formulas has no CRS, so the project&apos;s coordinates and scale do not apply to it.</source>
        <translation>Une carte issue de formules n’a pas de SCR&#xa0;: les coordonnées et l’échelle du projet ne s’y appliquent pas.</translation>
    </message>
    <message>
        <source>The CRS {crs} has been designed.</source>
        <translation>Le SCR {crs} a été conçu.</translation>
    </message>
    <message>
        <source>Save it, and set the project to it</source>
        <translation>L’enregistrer et l’assigner au projet</translation>
    </message>
    <message>
        <source>Set the project to this CRS</source>
        <translation>Assigner ce SCR au projet</translation>
    </message>
    <message>
        <source>Set the project to no CRS</source>
        <translation>Mettre le projet sans SCR</translation>
    </message>
    <message>
        <source>The button also unticks them.</source>
        <translation>Le bouton les décoche aussi.</translation>
    </message>
    <message>
        <source>Untick them</source>
        <translation>Les décocher</translation>
    </message>
    <message>
        <source>{layer} (corrected)</source>
        <translation>{layer} (corrigée)</translation>
    </message>
    <message>
        <source>A corrected copy is limited to {count} features. Use QGIS&apos;s “Swap X and Y coordinates”, or its “Affine transform” with a scale of {factor:.12g}, and then assign the CRS.</source>
        <translation>Une copie corrigée est limitée à {count} entités. Utilisez «&#xa0;Intervertir les coordonnées X et Y&#xa0;» de QGIS, ou sa «&#xa0;Transformation affine&#xa0;» avec une échelle de {factor:.12g}, puis assignez le SCR.</translation>
    </message>
    <message>
        <source>The coordinates are written {reading}, so assigning the CRS would misplace them. A copy is made with corrected coordinates, and the layer itself does not change.</source>
        <translation>Les coordonnées sont écrites {reading}&#xa0;: assigner le SCR les placerait mal. Une copie est créée avec des coordonnées corrigées, et la couche elle-même ne change pas.</translation>
    </message>
    <message>
        <source>The button assigns the CRS in this project. The layer&apos;s file does not change.</source>
        <translation>Le bouton assigne le SCR dans ce projet. Le fichier de la couche ne change pas.</translation>
    </message>
    <message>
        <source>Find the CRS of “{layer}”</source>
        <translation>Trouver le SCR de «&#xa0;{layer}&#xa0;»</translation>
    </message>
    <message>
        <source>“{layer}” is a temporary layer. Save it to keep it.</source>
        <translation>«&#xa0;{layer}&#xa0;» est une couche temporaire. Enregistrez-la pour la conserver.</translation>
    </message>
    <message>
        <source>Z is copied as it is: check its unit.</source>
        <translation>Z est copié tel quel&#xa0;: vérifiez son unité.</translation>
    </message>
    <message>
        <source>Click where the data lies, on this map or on QGIS&apos;s own.</source>
        <translation>Cliquez là où se trouvent les données, sur cette carte ou sur celle de QGIS.</translation>
    </message>
    <message>
        <source>Whole world</source>
        <translation>Monde entier</translation>
    </message>
    <message>
        <source>Use known points…</source>
        <translation>Utiliser des points connus…</translation>
    </message>
    <message>
        <source>The place is known to</source>
        <translation>Précision du lieu</translation>
    </message>
    <message>
        <source>Add a corrected copy</source>
        <translation>Ajouter une copie corrigée</translation>
    </message>
    <message>
        <source>Assign this CRS</source>
        <translation>Assigner ce SCR</translation>
    </message>
    <message>
        <source>This QGIS cannot use {crs}. Choose another.</source>
        <translation>Ce QGIS ne peut pas utiliser {crs}. Choisissez un autre SCR.</translation>
    </message>
    <message>
        <source>QGIS cannot place {crs} among other layers. Use Canevas&apos;s “Reproject”.</source>
        <translation>QGIS ne peut pas placer {crs} parmi d’autres couches. Utilisez «&#xa0;Reprojeter&#xa0;» de Canevas.</translation>
    </message>
    <message>
        <source>“{layer}” is now in {crs}, in this project only. A saved copy would hold this CRS.</source>
        <translation>«&#xa0;{layer}&#xa0;» est maintenant en {crs}, dans ce projet seulement. Une copie enregistrée garderait ce SCR.</translation>
    </message>
    <message>
        <source>Save a copy…</source>
        <translation>Enregistrer une copie…</translation>
    </message>
    <message>
        <source>Group {number}, {distance} from the place: {count} candidates, up to {spread} apart</source>
        <translation>Groupe {number}, à {distance} du lieu&#xa0;: {count} candidats, écartés de {spread} au plus</translation>
    </message>
    <message>
        <source>Group {number}, {distance} from the place</source>
        <translation>Groupe {number}, à {distance} du lieu</translation>
    </message>
    <message>
        <source>Click on the map where the data lies.</source>
        <translation>Cliquez sur la carte là où se trouvent les données.</translation>
    </message>
    <message>
        <source>CRS</source>
        <translation>SCR</translation>
    </message>
    <message>
        <source>Coordinates</source>
        <translation>Coordonnées</translation>
    </message>
    <message>
        <source>Code</source>
        <translation>Code</translation>
    </message>
    <message>
        <source>unknown</source>
        <translation>inconnue</translation>
    </message>
    <message>
        <source>Fits: {count}</source>
        <translation>Ajustements&#xa0;: {count}</translation>
    </message>
    <message>
        <source>“{name}”</source>
        <translation>«&#xa0;{name}&#xa0;»</translation>
    </message>
    <message>
        <source>QGIS draws and exports with:</source>
        <translation>QGIS dessine et exporte avec&#xa0;:</translation>
    </message>
    <message>
        <source>The project&apos;s other fits:</source>
        <translation>Autres ajustements du projet&#xa0;:</translation>
    </message>
    <message>
        <source>QGIS now draws and exports with {new}, in place of {old}. Canevas&apos;s algorithms still take the fit whose area holds the data. To switch, click the fit&apos;s name in the status bar.</source>
        <translation>QGIS dessine et exporte désormais avec {new}, au lieu de {old}. Les algorithmes de Canevas prennent toujours l’ajustement dont la zone contient les données. Pour en changer, cliquez sur le nom de l’ajustement dans la barre d’état.</translation>
    </message>
    <message>
        <source>Click to open the list of the project&apos;s fits.</source>
        <translation>Cliquez pour ouvrir la liste des ajustements du projet.</translation>
    </message>
    <message>
        <source>QGIS now draws and exports with {new}.</source>
        <translation>QGIS dessine et exporte désormais avec {new}.</translation>
    </message>
    <message>
        <source>QGIS no longer draws or exports with {old}.</source>
        <translation>QGIS ne dessine et n’exporte plus avec {old}.</translation>
    </message>
    <message>
        <source>Remove “{name}” from the project? No layer and no file is changed.</source>
        <translation>Retirer «&#xa0;{name}&#xa0;» du projet&#xa0;? Aucune couche ni aucun fichier n’est modifié.</translation>
    </message>
    <message>
        <source>Fits of the project</source>
        <translation>Ajustements du projet</translation>
    </message>
    <message>
        <source>Canevas&apos;s algorithms take the fit whose area holds the data. QGIS itself draws and exports with only one fit between two datums, wherever the data lies.</source>
        <translation>Les algorithmes de Canevas prennent l’ajustement dont la zone contient les données. QGIS, lui, dessine et exporte avec un seul ajustement entre deux systèmes géodésiques, où que soient les données.</translation>
    </message>
    <message>
        <source>Draw and export with it</source>
        <translation>Dessiner et exporter avec</translation>
    </message>
    <message>
        <source>Zoom to its area</source>
        <translation>Zoomer sur sa zone</translation>
    </message>
    <message>
        <source>Rename</source>
        <translation>Renommer</translation>
    </message>
    <message>
        <source>Save as a file…</source>
        <translation>Enregistrer dans un fichier…</translation>
    </message>
    <message>
        <source>Remove…</source>
        <translation>Retirer…</translation>
    </message>
    <message>
        <source>Close</source>
        <translation>Fermer</translation>
    </message>
    <message>
        <source>Cannot be read</source>
        <translation>Illisible</translation>
    </message>
    <message>
        <source>The layers in its CRS</source>
        <translation>Les couches dans son SCR</translation>
    </message>
    <message>
        <source>Canevas and QGIS</source>
        <translation>Canevas et QGIS</translation>
    </message>
    <message>
        <source>Canevas only</source>
        <translation>Canevas seulement</translation>
    </message>
    <message>
        <source>Not used</source>
        <translation>Non utilisé</translation>
    </message>
    <message>
        <source>Name</source>
        <translation>Nom</translation>
    </message>
    <message>
        <source>Used by</source>
        <translation>Utilisé par</translation>
    </message>
    <message>
        <source>Expected error</source>
        <translation>Erreur attendue</translation>
    </message>
    <message>
        <source>Area covered</source>
        <translation>Superficie</translation>
    </message>
    <message>
        <source>Outliers in the fit: {count:g}</source>
        <translation>Points aberrants&#xa0;: {count:g}</translation>
    </message>
    <message>
        <source>Saved in “{path}”.</source>
        <translation>Enregistré dans «&#xa0;{path}&#xa0;».</translation>
    </message>
    <message>
        <source>This layer reaches the area of the fit “{right}”, or lies near it. But between the two datums QGIS draws and exports it with “{drawn}”. Click to draw and export with “{right}”.</source>
        <translation>Cette couche touche la zone de l’ajustement «&#xa0;{right}&#xa0;», ou en est proche. Mais entre les deux systèmes géodésiques, QGIS la dessine et l’exporte avec «&#xa0;{drawn}&#xa0;». Cliquez pour dessiner et exporter avec «&#xa0;{right}&#xa0;».</translation>
    </message>
    <message>
        <source>The fit for the layer&apos;s place, or for a part of it, is “{right}”, so the file may be wrong by metres. Export the layer again with Canevas&apos;s “Reproject”, which takes the fit of each place.</source>
        <translation>L’ajustement qui convient à la couche, ou à une partie de celle-ci, est «&#xa0;{right}&#xa0;»&#xa0;: le fichier peut donc être faux de plusieurs mètres. Exportez de nouveau la couche avec «&#xa0;Reprojeter&#xa0;» de Canevas, qui prend l’ajustement de chaque lieu.</translation>
    </message>
    <message>
        <source>QGIS exported “{layer}” to “{file}” with the fit “{drawn}”.</source>
        <translation>QGIS a exporté «&#xa0;{layer}&#xa0;» vers «&#xa0;{file}&#xa0;» avec l’ajustement «&#xa0;{drawn}&#xa0;».</translation>
    </message>
    <message>
        <source>If you changed the datum, QGIS exported “{layer}” to “{file}” with the fit “{drawn}”.</source>
        <translation>Si vous avez changé de système géodésique, QGIS a exporté «&#xa0;{layer}&#xa0;» vers «&#xa0;{file}&#xa0;» avec l’ajustement «&#xa0;{drawn}&#xa0;».</translation>
    </message>
    <message>
        <source>A file, or the name of a fit in the project</source>
        <translation>Un fichier, ou le nom d’un ajustement du projet</translation>
    </message>
    <message>
        <source>Fits</source>
        <translation>Ajustements</translation>
    </message>
    <message>
        <source>Choose one of the project&apos;s fits</source>
        <translation>Choisir un des ajustements du projet</translation>
    </message>
    <message>
        <source>The project has no fit</source>
        <translation>Le projet n’a aucun ajustement</translation>
    </message>
    <message>
        <source>Help</source>
        <translation>Aide</translation>
    </message>
    <message>
        <source>Id</source>
        <translation>Matricule</translation>
    </message>
    <message>
        <source>Easting or longitude</source>
        <translation>Est ou longitude</translation>
    </message>
    <message>
        <source>Northing or latitude</source>
        <translation>Nord ou latitude</translation>
    </message>
    <message>
        <source>Z (height)</source>
        <translation>Z</translation>
    </message>
    <message>
        <source>ID</source>
        <translation>N°</translation>
    </message>
    <message>
        <source>Unknown, or a site grid</source>
        <translation>Inconnu, ou repère local</translation>
    </message>
    <message>
        <source>Project&apos;s CRS</source>
        <translation>SCR du projet</translation>
    </message>
    <message>
        <source>Import</source>
        <translation>Importer</translation>
    </message>
    <message>
        <source>Points imported in the temporary layer “{layer}”: {count}.</source>
        <translation>Points importés dans la couche temporaire «&#xa0;{layer}&#xa0;»&#xa0;: {count}.</translation>
    </message>
    <message>
        <source>Auto</source>
        <translation>Auto</translation>
    </message>
    <message>
        <source>Metres</source>
        <translation>Mètres</translation>
    </message>
    <message>
        <source>Feet</source>
        <translation>Pieds</translation>
    </message>
    <message>
        <source>Swap X and Y</source>
        <translation>Permuter X et Y</translation>
    </message>
    <message>
        <source>Detect again</source>
        <translation>Détecter à nouveau</translation>
    </message>
    <message>
        <source>Forget the roles, units and readings that you have chosen</source>
        <translation>Oublier les rôles, les unités et les lectures que vous avez choisis</translation>
    </message>
    <message>
        <source>More options</source>
        <translation>Plus d’options</translation>
    </message>
    <message>
        <source>Nothing was imported, because rows further down change how the numbers are read. Say whether they have a separator of thousands, in `THOUSANDS`.</source>
        <translation>Rien n’a été importé, car des lignes situées plus bas changent la lecture des nombres. Indiquez dans `THOUSANDS` s’ils ont un séparateur de milliers.</translation>
    </message>
    <message>
        <source>Nothing was imported, because the file has changed. Check the new reading.</source>
        <translation>Rien n’a été importé, car le fichier a changé. Vérifiez la nouvelle lecture.</translation>
    </message>
    <message>
        <source>Show the whole world</source>
        <translation>Afficher le monde entier</translation>
    </message>
    <message>
        <source>Plan of the points</source>
        <translation>Plan des points</translation>
    </message>
    <message>
        <source>Possible CRSs</source>
        <translation>SCR possibles</translation>
    </message>
    <message>
        <source>Are the points in the wrong place? Click where they should be, to find their CRS.</source>
        <translation>Les points sont mal placés&#xa0;? Cliquez là où ils devraient être, pour retrouver leur SCR.</translation>
    </message>
    <message>
        <source>Click the place again, more closely, or choose a CRS below.</source>
        <translation>Précisez le lieu d’un autre clic, ou choisissez un SCR ci-dessous.</translation>
    </message>
    <message>
        <source>Is the CRS unknown? Click on this map where the points lie.</source>
        <translation>Le SCR est inconnu&#xa0;? Cliquez sur cette carte là où sont les points.</translation>
    </message>
    <message>
        <source>The search needs coordinates. Choose the columns of X and Y first.</source>
        <translation>La recherche a besoin de coordonnées. Choisissez d’abord les colonnes de X et de Y.</translation>
    </message>
    <message>
        <source>Longitude: minutes</source>
        <translation>Longitude&#xa0;: minutes</translation>
    </message>
    <message>
        <source>Longitude: seconds</source>
        <translation>Longitude&#xa0;: secondes</translation>
    </message>
    <message>
        <source>Longitude: E or W</source>
        <translation>Longitude&#xa0;: E ou O</translation>
    </message>
    <message>
        <source>Latitude: minutes</source>
        <translation>Latitude&#xa0;: minutes</translation>
    </message>
    <message>
        <source>Latitude: seconds</source>
        <translation>Latitude&#xa0;: secondes</translation>
    </message>
    <message>
        <source>Latitude: N or S</source>
        <translation>Latitude&#xa0;: N ou S</translation>
    </message>
    <message>
        <source>Other field</source>
        <translation>Autre champ</translation>
    </message>
    <message>
        <source>Click to change what this column holds</source>
        <translation>Cliquez pour changer le rôle de cette colonne</translation>
    </message>
    <message>
        <source>X (east)</source>
        <translation>X (est)</translation>
    </message>
    <message>
        <source>Y (north)</source>
        <translation>Y (nord)</translation>
    </message>
    <message>
        <source>Points read from the start of the list: {count}.</source>
        <translation>Points lus au début de la liste&#xa0;: {count}.</translation>
    </message>
    <message>
        <source>Points read: {count}.</source>
        <translation>Points lus&#xa0;: {count}.</translation>
    </message>
    <message>
        <source>Read with {reading}: first point at {place}</source>
        <translation>Lire avec {reading}&#xa0;: premier point en {place}</translation>
    </message>
    <message>
        <source>Choose a list of points, or drop one here.</source>
        <translation>Choisissez une liste de points, ou déposez-en une ici.</translation>
    </message>
    <message>
        <source>Reading the list…</source>
        <translation>Lecture de la liste…</translation>
    </message>
    <message>
        <source>These are longitudes and latitudes. Choose their CRS.</source>
        <translation>Ce sont des longitudes et des latitudes. Choisissez leur SCR.</translation>
    </message>
    <message>
        <source>The list can be read in two ways. Choose one.</source>
        <translation>La liste peut se lire de deux façons. Choisissez-en une.</translation>
    </message>
    <message>
        <source>The list cannot be imported as it is read now.</source>
        <translation>Lue ainsi, la liste ne peut pas être importée.</translation>
    </message>
    <message>
        <source>Use WGS 84</source>
        <translation>Utiliser WGS 84</translation>
    </message>
    <message>
        <source>Above a column, click ID, X, Y or Z to give it that role, and again to take it away.</source>
        <translation>Au-dessus d’une colonne, cliquez sur N°, X, Y ou Z pour lui donner ce rôle, et de nouveau pour le lui retirer.</translation>
    </message>
    <message>
        <source>Check the reading.</source>
        <translation>Vérifiez la lecture.</translation>
    </message>
    <message>
        <source>Without a CRS, they are taken for a site grid.</source>
        <translation>Sans SCR, ils sont pris dans un repère local.</translation>
    </message>
    <message>
        <source>These results are temporary, and are not saved with the project: {names}.</source>
        <translation>Ces résultats sont temporaires et ne sont pas enregistrés avec le projet&#xa0;: {names}.</translation>
    </message>
    <message>
        <source>Keep them beside the project? Vector layers go into “{geopackage}”, and other files into the folder “{folder}”.</source>
        <translation>Les conserver à côté du projet&#xa0;? Les couches vectorielles iront dans «&#xa0;{geopackage}&#xa0;», et les autres fichiers dans le dossier «&#xa0;{folder}&#xa0;».</translation>
    </message>
    <message>
        <source>Keep them</source>
        <translation>Les conserver</translation>
    </message>
    <message>
        <source>Leave them temporary</source>
        <translation>Les laisser temporaires</translation>
    </message>
    <message>
        <source>Keeping the results…</source>
        <translation>Enregistrement des résultats…</translation>
    </message>
    <message>
        <source>Cancel</source>
        <translation>Annuler</translation>
    </message>
    <message>
        <source>The results are kept in “{path}”.</source>
        <translation>Les résultats sont conservés dans «&#xa0;{path}&#xa0;».</translation>
    </message>
    <message>
        <source>Shift grid of {fit}</source>
        <translation>Grille de transformation de {fit}</translation>
    </message>
    <message>
        <source>The filter of “{layer}” does not suit a GeoPackage, and was removed: {filter}</source>
        <translation>Le filtre de «&#xa0;{layer}&#xa0;» ne convient pas à un GeoPackage et a été retiré&#xa0;: {filter}</translation>
    </message>
    <message>
        <source>{project}_results</source>
        <translation>{project}_resultats</translation>
    </message>
    <message>
        <source>“{layer}” is being edited. Stop editing it, and save the project again.</source>
        <translation>«&#xa0;{layer}&#xa0;» est en cours d’édition. Quittez le mode édition, puis enregistrez de nouveau le projet.</translation>
    </message>
    <message>
        <source>it cannot be read as a GeoPackage</source>
        <translation>il ne peut pas être lu comme un GeoPackage</translation>
    </message>
    <message>
        <source>shift_grid</source>
        <translation>grille</translation>
    </message>
    <message>
        <source>These layers are empty because they were temporary: {layers}. Import or compute them again, and keep them when you save the project.</source>
        <translation>Ces couches sont vides parce qu’elles étaient temporaires&#xa0;: {layers}. Importez-les ou calculez-les de nouveau, et conservez-les en enregistrant le projet.</translation>
    </message>
    <message>
        <source>Workbench</source>
        <translation>Atelier</translation>
    </message>
    <message>
        <source>Canevas workbench: fit a transformation to two layers of points</source>
        <translation>Atelier Canevas&#xa0;: ajuster une transformation sur deux couches de points</translation>
    </message>
    <message>
        <source>Import a list of points…</source>
        <translation>Importer une liste de points…</translation>
    </message>
    <message>
        <source>Open a model in the designer</source>
        <translation>Ouvrir un modèle dans le modeleur</translation>
    </message>
    <message>
        <source>Fit in the workbench</source>
        <translation>Ajuster dans l’atelier</translation>
    </message>
    <message>
        <source>Manual</source>
        <translation>Manuel</translation>
    </message>
    <message>
        <source>Open the sample project</source>
        <translation>Ouvrir le projet d’exemple</translation>
    </message>
    <message>
        <source>No tool applies to this layer</source>
        <translation>Aucun outil pour cette couche</translation>
    </message>
    <message>
        <source>Map the distortion over this layer</source>
        <translation>Altérations sur cette zone</translation>
    </message>
    <message>
        <source>Published operations</source>
        <translation>Opérations publiées</translation>
    </message>
    <message>
        <source>Choose</source>
        <translation>Choisir</translation>
    </message>
    <message>
        <source>Published operations: choose the layer and the target CRS first</source>
        <translation>Opérations publiées&#xa0;: choisissez d’abord la couche et le SCR d’arrivée</translation>
    </message>
    <message>
        <source>Right-click “{layer}”, then choose Canevas &gt; {action}.</source>
        <translation>Faites un clic droit sur «&#xa0;{layer}&#xa0;», puis choisissez Canevas &gt; {action}.</translation>
    </message>
    <message>
        <source>Old points (simulated)</source>
        <translation>Points anciens (simulés)</translation>
    </message>
    <message>
        <source>GNSS points (simulated)</source>
        <translation>Points GNSS (simulés)</translation>
    </message>
    <message>
        <source>Site marks</source>
        <translation>Bornes du chantier</translation>
    </message>
    <message>
        <source>Site GNSS points</source>
        <translation>Points GNSS du chantier</translation>
    </message>
    <message>
        <source>Site plan</source>
        <translation>Plan du chantier</translation>
    </message>
    <message>
        <source>Building site (simulated)</source>
        <translation>Chantier (simulé)</translation>
    </message>
    <message>
        <source>Traverse marks</source>
        <translation>Bornes du cheminement</translation>
    </message>
    <message>
        <source>Traverse observations</source>
        <translation>Observations du cheminement</translation>
    </message>
    <message>
        <source>Traverse (simulated)</source>
        <translation>Cheminement (simulé)</translation>
    </message>
    <message>
        <source>Tunisia</source>
        <translation>Tunisie</translation>
    </message>
    <message>
        <source>Old parcels (simulated)</source>
        <translation>Parcelles anciennes (simulées)</translation>
    </message>
    <message>
        <source>Cannot copy the sample to “{path}”: {cause}.</source>
        <translation>Impossible de copier l’exemple dans «&#xa0;{path}&#xa0;»&#xa0;: {cause}.</translation>
    </message>
    <message>
        <source>{layer} (transformed)</source>
        <translation>{layer} (après transformation)</translation>
    </message>
    <message>
        <source>Cancelled.</source>
        <translation>Annulé.</translation>
    </message>
    <message>
        <source>“{path}” holds the data of a layer of the project, and cannot be replaced. Choose another folder, or remove that layer.</source>
        <translation>«&#xa0;{path}&#xa0;» contient les données d’une couche du projet et ne peut pas être remplacé. Choisissez un autre dossier, ou retirez cette couche.</translation>
    </message>
    <message>
        <source>No browser opened the report. It is in “{path}”.</source>
        <translation>Aucun navigateur n’a ouvert le rapport. Il se trouve dans «&#xa0;{path}&#xa0;».</translation>
    </message>
    <message>
        <source>Canevas workbench</source>
        <translation>Atelier Canevas</translation>
    </message>
    <message>
        <source>Parameters</source>
        <translation>Paramètres</translation>
    </message>
    <message>
        <source>Options</source>
        <translation>Options</translation>
    </message>
    <message>
        <source>Add a pair</source>
        <translation>Ajouter une paire</translation>
    </message>
    <message>
        <source>Click a point of the source, then the same point of the target, or its row</source>
        <translation>Cliquez sur un point de la couche de départ, puis sur le même point de la couche d’arrivée, ou sur sa ligne</translation>
    </message>
    <message>
        <source>Points ({count})</source>
        <translation>Points ({count})</translation>
    </message>
    <message>
        <source>Points</source>
        <translation>Points</translation>
    </message>
    <message>
        <source>residual of {size}</source>
        <translation>résidu de {size}</translation>
    </message>
    <message>
        <source>Click a point of the source. Right-click to stop.</source>
        <translation>Cliquez sur un point de la source. Un clic droit arrête.</translation>
    </message>
    <message>
        <source>That row does not give the point that is needed.</source>
        <translation>Cette ligne ne donne pas le point attendu.</translation>
    </message>
    <message>
        <source>Click the same point of the target, or its row.</source>
        <translation>Cliquez sur le même point de la couche d’arrivée, ou sur sa ligne.</translation>
    </message>
    <message>
        <source>Click the same point of the source.</source>
        <translation>Cliquez sur le même point de la source.</translation>
    </message>
    <message>
        <source>The layer has no point there.</source>
        <translation>La couche n’a pas de point à cet endroit.</translation>
    </message>
    <message>
        <source>Pairs added by hand: {count}.</source>
        <translation>Paires ajoutées à la main&#xa0;: {count}.</translation>
    </message>
    <message>
        <source>Pairs added by hand whose points have moved or gone, and are not used: {count}.</source>
        <translation>Paires ajoutées à la main dont les points ont été déplacés ou supprimés, et qui ne sont pas utilisées&#xa0;: {count}.</translation>
    </message>
    <message>
        <source>A scan has no points to pair. Press “Add a pair”, and click each of its marks, then its partner.</source>
        <translation>Un scan n’a pas de points à apparier. Appuyez sur «&#xa0;Ajouter une paire&#xa0;», puis cliquez sur chacun de ses repères et sur son homologue.</translation>
    </message>
    <message>
        <source>To give a pair by hand, press “Add a pair”.</source>
        <translation>Pour donner une paire à la main, appuyez sur «&#xa0;Ajouter une paire&#xa0;».</translation>
    </message>
    <message>
        <source>Every pair has been removed. Undo that, or use “Add a pair”.</source>
        <translation>Toutes les paires ont été supprimées. Annulez, ou utilisez «&#xa0;Ajouter une paire&#xa0;».</translation>
    </message>
    <message>
        <source>“{layer}” changed while it was being read. Reload it, or use a copy.</source>
        <translation>«&#xa0;{layer}&#xa0;» a changé pendant sa lecture. Rechargez la couche, ou utilisez une copie.</translation>
    </message>
    <message>
        <source>No ids match.</source>
        <translation>Aucun identifiant ne correspond.</translation>
    </message>
    <message>
        <source>The points that have the same number do not seem to be the same points.</source>
        <translation>Les points qui portent le même numéro ne semblent pas être les mêmes points.</translation>
    </message>
    <message>
        <source>The layer “{layer}” cannot be opened. Repair its data source.</source>
        <translation>La couche «&#xa0;{layer}&#xa0;» ne s’ouvre pas. Réparez sa source de données.</translation>
    </message>
    <message>
        <source>Cancelled. Any change starts the fit again.</source>
        <translation>Calcul annulé. Toute modification le relance.</translation>
    </message>
    <message>
        <source>The workbench saved in this project is damaged. Choose two layers to start afresh.</source>
        <translation>L’atelier enregistré dans ce projet est endommagé. Choisissez deux couches pour recommencer.</translation>
    </message>
    <message>
        <source>{name} is not a CRS that QGIS knows. Give a code such as EPSG:22391.</source>
        <translation>{name} n’est pas un SCR connu de QGIS. Donnez un code comme EPSG:22391.</translation>
    </message>
    <message>
        <source>The layer for {name} cannot be opened. Check its path and format.</source>
        <translation>Impossible d’ouvrir la couche indiquée dans {name}. Vérifiez son chemin et son format.</translation>
    </message>
    <message>
        <source>A newer Canevas saved this project&apos;s workbench. Update the plugin, or choose two layers to start afresh.</source>
        <translation>L’atelier de ce projet vient d’une version plus récente de Canevas. Mettez l’extension à jour ou choisissez deux couches pour recommencer.</translation>
    </message>
    <message>
        <source>Expected error: unknown</source>
        <translation>Erreur attendue&#xa0;: inconnue</translation>
    </message>
    <message>
        <source>Expected error: {error}</source>
        <translation>Erreur attendue&#xa0;: {error}</translation>
    </message>
    <message>
        <source>The input seems to be wrong</source>
        <translation>Les données semblent erronées</translation>
    </message>
    <message>
        <source>One of these is an outlier: {ids}</source>
        <translation>L’un de ces points est aberrant&#xa0;: {ids}</translation>
    </message>
    <message>
        <source>Outliers in the fit: {ids}</source>
        <translation>Points aberrants&#xa0;: {ids}</translation>
    </message>
    <message>
        <source>Out of tolerance</source>
        <translation>Hors tolérance</translation>
    </message>
    <message>
        <source>Control points: {count}</source>
        <translation>Points d’appui&#xa0;: {count}</translation>
    </message>
    <message>
        <source>No fit</source>
        <translation>Aucun ajustement</translation>
    </message>
    <message>
        <source>Choose two layers</source>
        <translation>Choisissez deux couches</translation>
    </message>
    <message>
        <source>In height: {error}</source>
        <translation>En Z&#xa0;: {error}</translation>
    </message>
    <message>
        <source>RMS {rms}</source>
        <translation>EMQ {rms}</translation>
    </message>
    <message>
        <source>accepted</source>
        <translation>accepté</translation>
    </message>
    <message>
        <source>Choose a CRS on the datum of {crs}, the target of the fit.</source>
        <translation>Choisissez un SCR du même système géodésique que {crs}, le SCR d’arrivée de l’ajustement.</translation>
    </message>
    <message>
        <source>Output CRS</source>
        <translation>SCR en sortie</translation>
    </message>
    <message>
        <source>Each ticked layer gets a temporary copy. The layers themselves do not change.</source>
        <translation>Chaque couche cochée reçoit une copie temporaire. Les couches elles-mêmes ne changent pas.</translation>
    </message>
    <message>
        <source>Apply…</source>
        <translation>Appliquer…</translation>
    </message>
    <message>
        <source>Apply to layers: make transformed copies of them</source>
        <translation>Appliquer à des couches&#xa0;: en créer des copies transformées</translation>
    </message>
    <message>
        <source>Deliver…</source>
        <translation>Livrer…</translation>
    </message>
    <message>
        <source>Write the lists, the parcels, the drawing and the report to a client&apos;s folder</source>
        <translation>Écrire les listes, les parcelles, le dessin et le rapport dans le dossier d’un client</translation>
    </message>
    <message>
        <source>Open the report in the browser</source>
        <translation>Ouvrir le rapport dans le navigateur</translation>
    </message>
    <message>
        <source>Save</source>
        <translation>Enregistrer</translation>
    </message>
    <message>
        <source>Transformation file…</source>
        <translation>Fichier de transformation…</translation>
    </message>
    <message>
        <source>Report…</source>
        <translation>Rapport…</translation>
    </message>
    <message>
        <source>Report as PDF…</source>
        <translation>Rapport en PDF…</translation>
    </message>
    <message>
        <source>Site CRS, as a user CRS</source>
        <translation>SCR du chantier, comme SCR utilisateur</translation>
    </message>
    <message>
        <source>Apply to layers</source>
        <translation>Appliquer à des couches</translation>
    </message>
    <message>
        <source>In use</source>
        <translation>Utilisé</translation>
    </message>
    <message>
        <source>Run as an algorithm…</source>
        <translation>Exécuter comme algorithme…</translation>
    </message>
    <message>
        <source>{layer} (paired)</source>
        <translation>{layer} (apparié)</translation>
    </message>
    <message>
        <source>Tick the layers to deliver. The report and the transformation file are always written.</source>
        <translation>Cochez les couches à livrer. Le rapport et le fichier de transformation sont toujours écrits.</translation>
    </message>
    <message>
        <source>The folder already has these files: {names}. Replace them?</source>
        <translation>Le dossier contient déjà ces fichiers&#xa0;: {names}. Les remplacer&#xa0;?</translation>
    </message>
    <message>
        <source>Delivered to “{path}”: {names}.</source>
        <translation>Livré dans «&#xa0;{path}&#xa0;»&#xa0;: {names}.</translation>
    </message>
    <message>
        <source>Unknown</source>
        <translation>Inconnue</translation>
    </message>
    <message>
        <source>Above the ellipsoid. It gives the area on the ground of parcels without a usable Z.</source>
        <translation>Au-dessus de l’ellipsoïde. Elle donne la surface sur le terrain des parcelles sans Z utilisable.</translation>
    </message>
    <message>
        <source>Deliver</source>
        <translation>Livrer</translation>
    </message>
    <message>
        <source>Height of the parcels</source>
        <translation>Hauteur des parcelles</translation>
    </message>
    <message>
        <source>Title of the report</source>
        <translation>Titre du rapport</translation>
    </message>
    <message>
        <source>Author</source>
        <translation>Auteur</translation>
    </message>
    <message>
        <source>Folder</source>
        <translation>Dossier</translation>
    </message>
    <message>
        <source>Files</source>
        <translation>Fichiers</translation>
    </message>
    <message>
        <source>The texts of a drawing are not changed. Correct a title that names the old CRS.</source>
        <translation>Les textes d’un dessin ne sont pas modifiés. Corrigez un titre qui cite l’ancien SCR.</translation>
    </message>
    <message>
        <source>Open the folder</source>
        <translation>Ouvrir le dossier</translation>
    </message>
    <message>
        <source>{layer} (without the fit)</source>
        <translation>{layer} (sans l’ajustement)</translation>
    </message>
    <message>
        <source>Warning</source>
        <translation>Avertissement</translation>
    </message>
    <message>
        <source>The drawing is still being read. Try again in a moment.</source>
        <translation>La lecture du dessin n’est pas terminée. Réessayez dans un instant.</translation>
    </message>
    <message>
        <source>Close this message to read the warnings: {count}.</source>
        <translation>Fermez ce message pour lire les avertissements&#xa0;: {count}.</translation>
    </message>
    <message>
        <source>Nothing was delivered.</source>
        <translation>Rien n’a été livré.</translation>
    </message>
    <message>
        <source>{file} (the whole drawing)</source>
        <translation>{file} (le dessin entier)</translation>
    </message>
    <message>
        <source>Choose a folder, or type its full path.</source>
        <translation>Choisissez un dossier, ou saisissez son chemin complet.</translation>
    </message>
    <message>
        <source>delivery</source>
        <translation>livraison</translation>
    </message>
    <message>
        <source>The target&apos;s CRS does not say what its heights are above. Choose a CRS without a vertical datum, or give the target a 3D or a compound CRS.</source>
        <translation>Le SCR de la couche d’arrivée ne dit pas à quoi ses hauteurs se rapportent. Choisissez un SCR sans système altimétrique, ou donnez à cette couche un SCR 3D ou composé.</translation>
    </message>
    <message>
        <source>Swap the source and the target</source>
        <translation>Échanger le départ et l’arrivée</translation>
    </message>
    <message>
        <source>Source</source>
        <translation>Départ</translation>
    </message>
    <message>
        <source>Target</source>
        <translation>Arrivée</translation>
    </message>
    <message>
        <source>The field of ids. If it is empty, or no ids match, the points are paired by position.</source>
        <translation>Le champ des identifiants. S’il est vide, ou si aucun identifiant ne correspond, les points sont appariés par leur position.</translation>
    </message>
    <message>
        <source>The kind of fit</source>
        <translation>Le type d’ajustement</translation>
    </message>
    <message>
        <source>The expected error of each model: the RMS distance of each control point from a fit of the others (leave-one-out). Outliers are not counted. A model in bold is clearly better than yours.</source>
        <translation>L’erreur attendue de chaque modèle, en validation croisée&#xa0;: l’EMQ des écarts de chaque point d’appui à l’ajustement des autres, sans les points aberrants. Un modèle en gras fait nettement mieux que le vôtre.</translation>
    </message>
    <message>
        <source>Without outliers</source>
        <translation>Sans les aberrants</translation>
    </message>
    <message>
        <source>Not set</source>
        <translation>Non défini</translation>
    </message>
    <message>
        <source>Reading the drawing…</source>
        <translation>Lecture du dessin…</translation>
    </message>
    <message>
        <source>Their numbers</source>
        <translation>Leurs numéros</translation>
    </message>
    <message>
        <source>None</source>
        <translation>Aucune</translation>
    </message>
    <message>
        <source>Parcels of {file}</source>
        <translation>Parcelles de {file}</translation>
    </message>
    <message>
        <source>{layer} (closed polylines: {count})</source>
        <translation>{layer} (polylignes fermées&#xa0;: {count})</translation>
    </message>
    <message>
        <source>No numbered parcels were found in {file}. They must be closed polylines, outside any block, with a text inside.</source>
        <translation>Aucune parcelle numérotée n’a été trouvée dans {file}. Les parcelles doivent être des polylignes fermées, hors de tout bloc, avec un texte à l’intérieur.</translation>
    </message>
    <message>
        <source>{layer} (in {count} of {total}): {numbers}</source>
        <translation>{layer} (dans {count} sur {total})&#xa0;: {numbers}</translation>
    </message>
    <message>
        <source>Several CAD layers have a text in most parcels: {layers}. Check their numbers.</source>
        <translation>Plusieurs calques ont un texte dans la plupart des parcelles&#xa0;: {layers}. Vérifiez leurs numéros.</translation>
    </message>
    <message>
        <source>Give a reason…</source>
        <translation>Donner un motif…</translation>
    </message>
    <message>
        <source>Remove the pair</source>
        <translation>Supprimer la paire</translation>
    </message>
    <message>
        <source>Use as control points</source>
        <translation>Prendre comme points d’appui</translation>
    </message>
    <message>
        <source>Use as check points</source>
        <translation>Prendre comme points de contrôle</translation>
    </message>
    <message>
        <source>Exclude</source>
        <translation>Exclure</translation>
    </message>
    <message>
        <source>Zoom to the selection</source>
        <translation>Zoomer sur la sélection</translation>
    </message>
    <message>
        <source>Give the site&apos;s layers the CRS that puts them in place. Their coordinates do not change.</source>
        <translation>Assigner aux couches du chantier le SCR qui les met en place. Leurs coordonnées ne changent pas.</translation>
    </message>
    <message>
        <source>Tick the layers that are on the site&apos;s grid. Their coordinates do not change.</source>
        <translation>Cochez les couches qui sont dans le repère du chantier. Leurs coordonnées ne changent pas.</translation>
    </message>
    <message>
        <source>Draw with it</source>
        <translation>Dessiner avec</translation>
    </message>
    <message>
        <source>Make QGIS draw and export with this fit, “{name}”. It is already in the project.</source>
        <translation>Faire dessiner et exporter QGIS avec cet ajustement, «&#xa0;{name}&#xa0;». Il est déjà dans le projet.</translation>
    </message>
    <message>
        <source>The map does not show heights. Apply the fit to layers instead.</source>
        <translation>Une carte n’affiche pas les Z. Appliquez plutôt l’ajustement à des couches.</translation>
    </message>
    <message>
        <source>QGIS transforms only between two different CRSs. Apply the fit to layers instead.</source>
        <translation>QGIS ne transforme qu’entre deux SCR différents. Appliquez plutôt l’ajustement à des couches.</translation>
    </message>
    <message>
        <source>Assign the CRS</source>
        <translation>Assigner le SCR</translation>
    </message>
    <message>
        <source>Use in the project</source>
        <translation>Utiliser dans le projet</translation>
    </message>
    <message>
        <source>Draw and reproject with this fit. No layer is changed.</source>
        <translation>Afficher et reprojeter avec cet ajustement. Aucune couche n’est modifiée.</translation>
    </message>
    <message>
        <source>QGIS draws and exports with this fit, “{name}”.</source>
        <translation>QGIS dessine et exporte avec cet ajustement, «&#xa0;{name}&#xa0;».</translation>
    </message>
    <message>
        <source>The project now uses the fit “{name}”.</source>
        <translation>Le projet utilise désormais l’ajustement «&#xa0;{name}&#xa0;».</translation>
    </message>
    <message>
        <source>The CRS is assigned, and the calibration is the project&apos;s fit “{name}”.</source>
        <translation>Le SCR est assigné, et la calibration devient l’ajustement «&#xa0;{name}&#xa0;» du projet.</translation>
    </message>
    <message>
        <source>The leave-one-out error of this point is {error}.</source>
        <translation>L’écart de ce point en validation croisée est de {error}.</translation>
    </message>
    <message>
        <source>check point</source>
        <translation>contrôle</translation>
    </message>
    <message>
        <source>This point has no partner in the other layer.</source>
        <translation>Ce point n’a pas d’homologue dans l’autre couche.</translation>
    </message>
    <message>
        <source>Untick a height to use the point in plan only.</source>
        <translation>Décochez une hauteur pour n’utiliser le point qu’en planimétrie.</translation>
    </message>
    <message>
        <source>out of tolerance</source>
        <translation>hors tolérance</translation>
    </message>
    <message>
        <source>outlier</source>
        <translation>aberrant</translation>
    </message>
    <message>
        <source>height outlier</source>
        <translation>Z aberrant</translation>
    </message>
    <message>
        <source>possible outlier</source>
        <translation>peut-être aberrant</translation>
    </message>
    <message>
        <source>possible height outlier</source>
        <translation>peut-être aberrant en altimétrie</translation>
    </message>
    <message>
        <source>Point</source>
        <translation>Point</translation>
    </message>
    <message>
        <source>Check</source>
        <translation>Contrôle</translation>
    </message>
    <message>
        <source>Plan (m)</source>
        <translation>Plan (m)</translation>
    </message>
    <message>
        <source>Untick a point to exclude it.</source>
        <translation>Décochez un point pour l’exclure.</translation>
    </message>
    <message>
        <source>The point&apos;s name in the target</source>
        <translation>Le nom du point dans la couche d’arrivée</translation>
    </message>
    <message>
        <source>A check point is not used in the fit, and tests it. The others are control points.</source>
        <translation>Un point de contrôle reste hors de l’ajustement et sert à le vérifier. Les autres sont des points d’appui.</translation>
    </message>
    <message>
        <source>Residual east (m)</source>
        <translation>Résidu en Est (m)</translation>
    </message>
    <message>
        <source>Residual north (m)</source>
        <translation>Résidu en Nord (m)</translation>
    </message>
    <message>
        <source>Residual in plan (m)</source>
        <translation>Résidu planimétrique (m)</translation>
    </message>
    <message>
        <source>Residual up (m)</source>
        <translation>Résidu altimétrique (m)</translation>
    </message>
    <message>
        <source>Double-click the remark of an excluded point to give a reason.</source>
        <translation>Double-cliquez sur la remarque d’un point exclu pour en donner le motif.</translation>
    </message>
    <message>
        <source>source only</source>
        <translation>départ seul</translation>
    </message>
    <message>
        <source>target only</source>
        <translation>arrivée seule</translation>
    </message>
    <message>
        <source>excluded</source>
        <translation>exclu</translation>
    </message>
    <message>
        <source>plan only</source>
        <translation>plan seul</translation>
    </message>
    <message>
        <source>The source has the coordinates to transform: an old survey, or a site grid. The target has the same points in the system that you want. They are paired by their ids.</source>
        <translation>La couche de départ contient les coordonnées à transformer&#xa0;: levé ancien ou repère de chantier. La couche d’arrivée contient les mêmes points dans le système voulu. Ils sont appariés par leur matricule.</translation>
    </message>
    <message>
        <source>Untick the outliers, and fit again</source>
        <translation>Décocher les points aberrants et réajuster</translation>
    </message>
    <message>
        <source>Import a list…</source>
        <translation>Importer une liste…</translation>
    </message>
    <message>
        <source>Choose a file of coordinates, or drop one on this panel</source>
        <translation>Choisissez un fichier de coordonnées, ou déposez-en un sur ce panneau</translation>
    </message>
    <message>
        <source>Kind</source>
        <translation>Nature</translation>
    </message>
    <message>
        <source>No point lies within the domain of this CRS. Check the extent or the points, or reduce the spacing.</source>
        <translation>Aucun point n’est dans le domaine de ce SCR. Vérifiez l’emprise ou les points ou réduisez le pas.</translation>
    </message>
    <message>
        <source>The formulas are undefined or singular at every point. Check them, the extent or the points, or reduce the spacing.</source>
        <translation>Les formules sont indéfinies ou singulières en chaque point. Vérifiez les formules, l’emprise ou les points, ou réduisez le pas.</translation>
    </message>
    <message>
        <source>The polygons have zero area. Draw the area that the projection must cover.</source>
        <translation>Les polygones ont une surface nulle. Dessinez la zone à couvrir.</translation>
    </message>
    <message>
        <source>The elevation model has gaps over {share:.1f} % of the area, which the design ignores.</source>
        <translation>Le MNT a des lacunes sur {share:.1f}&#xa0;% de la zone, dont le calcul ne tient pas compte.</translation>
    </message>
    <message>
        <source>`WIDTH` is limited to 100 km. Give a wider area as a polygon.</source>
        <translation>Le paramètre `WIDTH` est limité à 100 km. Donnez une zone plus large sous forme de polygone.</translation>
    </message>
    <message>
        <source>The lines have zero length. Draw the route that the projection must cover.</source>
        <translation>Les lignes sont de longueur nulle. Dessinez le tracé que la projection doit couvrir.</translation>
    </message>
    <message>
        <source>The lines have over 5 million vertices. Simplify them, or select some.</source>
        <translation>Les lignes ont plus de 5 millions de sommets. Simplifiez-les, ou sélectionnez-en une partie.</translation>
    </message>
    <message>
        <source>Heights are read from `DEM`, and not from the Z of the lines.</source>
        <translation>Les Z sont lus dans `DEM`, et non sur les lignes.</translation>
    </message>
    <message>
        <source>The lines have no Z. Give `DEM` to design at ground level.</source>
        <translation>Les lignes n’ont pas de Z. Renseignez `DEM` pour concevoir la projection au niveau du terrain.</translation>
    </message>
    <message>
        <source>Some Z values of the lines are missing, or cannot be heights. Correct them, or give `DEM`.</source>
        <translation>Certains Z des lignes sont absents ou invraisemblables. Corrigez-les, ou renseignez `DEM`.</translation>
    </message>
    <message>
        <source>The lines have Z values of exactly 0, which often stand for unknown heights. If they are not true heights, correct them, or give `DEM`.</source>
        <translation>Les lignes ont des Z exactement nuls, ce qui indique souvent une valeur inconnue. Si ces Z ne sont pas réels, corrigez-les, ou renseignez `DEM`.</translation>
    </message>
    <message>
        <source>`GEOID_HEIGHT` is ignored without `DEM`.</source>
        <translation>Sans `DEM`, le paramètre `GEOID_HEIGHT` est ignoré.</translation>
    </message>
    <message>
        <source>Chainage (km)</source>
        <translation>Point kilométrique (km)</translation>
    </message>
    <message>
        <source>Less than {share:.1f} % of the area decides this result. Without that part, whose worst point is at {place}, the distortion could be kept within {worst:.1f} ppm. If you do not need it, remove it from the layer and run again.</source>
        <translation>Moins de {share:.1f}&#xa0;% de la zone détermine ce résultat. Sans cette partie, dont le point le plus défavorable est à {place}, l’altération pourrait rester sous {worst:.1f} ppm. Si vous n’en avez pas besoin, retirez-la de la couche et relancez le calcul.</translation>
    </message>
    <message>
        <source>A polynomial of degree {degree} keeps the distortion within {worst:.1f} ppm, against {other:.1f} ppm ({family}).</source>
        <translation>Un polynôme de degré {degree} limite l’altération à {worst:.1f} ppm, contre {other:.1f} ppm ({family}).</translation>
    </message>
    <message>
        <source>This CRS is meant for the area alone: its distortion grows quickly outside. It gives no coordinates more than about {distance} east, west, north or south of its origin. A GeoPackage, FlatGeobuf, a QGIS project and a user CRS can hold it, with PROJ 9.1 or later. A GeoTIFF needs its .aux.xml file. A Shapefile, GeoJSON, GML and MapInfo cannot hold it. It has no PROJ string and no EPSG method, so field controllers and software without PROJ will not read it.</source>
        <translation>Ce SCR n’est fait que pour la zone&#xa0;: son altération croît vite au-delà. Il ne donne pas de coordonnées à plus de {distance} environ à l’est, à l’ouest, au nord ou au sud de son origine. Un GeoPackage, un FlatGeobuf, un projet QGIS et un SCR utilisateur peuvent l’enregistrer, avec PROJ 9.1 ou plus récent. Un GeoTIFF a besoin de son fichier .aux.xml. Les formats Shapefile, GeoJSON, GML et MapInfo ne peuvent pas l’enregistrer. Il n’a ni chaîne PROJ ni méthode EPSG&#xa0;: les carnets de terrain et les logiciels sans PROJ ne le liront pas.</translation>
    </message>
    <message>
        <source>longitude {longitude:.3f}°, latitude {latitude:.3f}°</source>
        <translation>{longitude:.3f}° de longitude et {latitude:.3f}° de latitude</translation>
    </message>
    <message>
        <source>The {worst:.1f} ppm hold on the lines alone: 1 km beside them, the distortion reaches {beside:.1f} ppm. Give `WIDTH`, to cover all the ground that you will survey.</source>
        <translation>Les {worst:.1f} ppm ne valent que sur les lignes&#xa0;: à 1 km de celles-ci, l’altération atteint {beside:.1f} ppm. Renseignez `WIDTH` pour couvrir tout le terrain à lever.</translation>
    </message>
    <message>
        <source>That is a gain of {gain:.0f} %.</source>
        <translation>Le gain est de {gain:.0f}&#xa0;%.</translation>
    </message>
    <message>
        <source>That is no real gain, so the simpler family is the better choice.</source>
        <translation>Il n’y a pas de gain réel&#xa0;: la famille la plus simple est préférable.</translation>
    </message>
    <message>
        <source>The area is too large for a conformal polynomial.</source>
        <translation>La zone est trop grande pour un polynôme conforme.</translation>
    </message>
    <message>
        <source>At 1 km outside the area, the polynomial reaches {beside:.1f} ppm, against {other:.1f} ppm.</source>
        <translation>À 1 km hors de la zone, le polynôme atteint {beside:.1f} ppm, contre {other:.1f} ppm.</translation>
    </message>
    <message>
        <source>To get it, choose it as the projection family. Its CRS is valid only near the area, and a Shapefile, GeoJSON or a field controller cannot hold it.</source>
        <translation>Pour l’obtenir, choisissez-le comme famille de projections. Son SCR n’est valable qu’aux abords de la zone, et ni un Shapefile, ni un GeoJSON, ni un carnet de terrain ne peuvent l’enregistrer.</translation>
    </message>
    <message>
        <source>Longitude of the origin, from Greenwich (°)</source>
        <translation>Longitude de l’origine, depuis Greenwich (°)</translation>
    </message>
    <message>
        <source>Latitude of the origin (°)</source>
        <translation>Latitude de l’origine (°)</translation>
    </message>
    <message>
        <source>Azimuth of the central line (°)</source>
        <translation>Azimut de la ligne centrale (°)</translation>
    </message>
    <message>
        <source>Easting of the origin (m)</source>
        <translation>Coordonnée Est de l’origine (m)</translation>
    </message>
    <message>
        <source>Northing of the origin (m)</source>
        <translation>Coordonnée Nord de l’origine (m)</translation>
    </message>
    <message>
        <source>Parameters: {model}</source>
        <translation>Paramètres&#xa0;: {model}</translation>
    </message>
    <message>
        <source>N + iE = N₀ + iE₀ + Σ cₖ (n + ie)ᵏ, in metres. N₀ and E₀ are the northing and the easting of the origin. n and e are those of a transverse Mercator on that origin, with a scale factor of 1.</source>
        <translation>N + iE = N₀ + iE₀ + Σ cₖ (n + ie)ᵏ, en mètres. N₀ et E₀ sont les coordonnées nord et est de l’origine. n et e sont celles d’une projection de Mercator transverse de même origine, de facteur d’échelle 1.</translation>
    </message>
    <message>
        <source>Parameter</source>
        <translation>Paramètre</translation>
    </message>
    <message>
        <source>Value</source>
        <translation>Valeur</translation>
    </message>
    <message>
        <source>Real part</source>
        <translation>Partie réelle</translation>
    </message>
    <message>
        <source>Imaginary part</source>
        <translation>Partie imaginaire</translation>
    </message>
    <message>
        <source>The worst points are ringed: in red {greatest:+.1f} ppm at {first}, and in blue {least:+.1f} ppm at {second}.</source>
        <translation>Les points les plus défavorables sont cerclés&#xa0;: en rouge {greatest:+.1f} ppm à {first}, et en bleu {least:+.1f} ppm à {second}.</translation>
    </message>
    <message>
        <source>The designed projection ({family}) keeps the linear distortion within {worst:.1f} ppm, which is {cm:.1f} cm/km.</source>
        <translation>La projection sur mesure, de type «&#xa0;{family}&#xa0;», limite l’altération linéaire à {worst:.1f} ppm, soit {cm:.1f} cm/km.</translation>
    </message>
    <message>
        <source>Design of a projection</source>
        <translation>Conception d’une projection</translation>
    </message>
    <message>
        <source>What a conformal polynomial gains</source>
        <translation>Ce que gagne un polynôme conforme</translation>
    </message>
    <message>
        <source>For other software</source>
        <translation>Pour d’autres logiciels</translation>
    </message>
    <message>
        <source>For “{layer}”, on {crs}.</source>
        <translation>Zone «&#xa0;{layer}&#xa0;», en {crs}.</translation>
    </message>
    <message>
        <source>The distortion along the lines, taken end to end in the layer&apos;s order. The thickness of a curve is the range across the corridor.</source>
        <translation>L’altération le long des lignes, mises bout à bout dans l’ordre de la couche. L’épaisseur d’une courbe est sa variation sur la largeur de la bande.</translation>
    </message>
    <message>
        <source>Which CRS to use</source>
        <translation>Choix du SCR</translation>
    </message>
    <message>
        <source>Max. absolute</source>
        <translation>Max. absolu</translation>
    </message>
    <message>
        <source>RMS</source>
        <translation>EMQ</translation>
    </message>
    <message>
        <source>Min.</source>
        <translation>Min.</translation>
    </message>
    <message>
        <source>Max.</source>
        <translation>Max.</translation>
    </message>
    <message>
        <source>No registered conformal CRS covers the whole area with a distortion under 1 %.</source>
        <translation>Aucun SCR conforme répertorié ne couvre toute la zone avec une altération inférieure à 1&#xa0;%.</translation>
    </message>
    <message>
        <source>The best registered CRS is {crs}, at {worst:.1f} ppm.</source>
        <translation>Le meilleur SCR répertorié est {crs}, avec {worst:.1f} ppm.</translation>
    </message>
    <message>
        <source>{rank}. {crs}: {worst:.1f} ppm</source>
        <translation>{rank}. {crs}&#xa0;: {worst:.1f} ppm</translation>
    </message>
    <message>
        <source>Lengths are shortened in the blue areas, and lengthened in the red areas.</source>
        <translation>En bleu, les longueurs sont raccourcies&#xa0;; en rouge, elles sont allongées.</translation>
    </message>
    <message>
        <source>Designed: {family}</source>
        <translation>{family} (sur mesure)</translation>
    </message>
    <message>
        <source>The area is a corridor {width:g} m wide.</source>
        <translation>La zone est une bande de {width:g} m de large.</translation>
    </message>
    <message>
        <source>Distortion is measured from the ground to the grid.</source>
        <translation>Les altérations sont calculées du terrain à la projection.</translation>
    </message>
    <message>
        <source>Distortion is measured from the ellipsoid to the grid.</source>
        <translation>Les altérations sont calculées de l’ellipsoïde à la projection.</translation>
    </message>
    <message>
        <source>Area within ±{tolerance} ppm</source>
        <translation>Part de la zone à ±{tolerance} ppm</translation>
    </message>
    <message>
        <source>Orange squares mark the part that decides the result.</source>
        <translation>Les carrés orange marquent la partie qui détermine le résultat.</translation>
    </message>
    <message>
        <source>Rank</source>
        <translation>Rang</translation>
    </message>
    <message>
        <source>Same datum</source>
        <translation>Même système</translation>
    </message>
    <message>
        <source>Coverage (%)</source>
        <translation>Couverture (%)</translation>
    </message>
    <message>
        <source>A projection that is registered on several datums is shown once. One that is far from conformal is left out.</source>
        <translation>Une projection répertoriée dans plusieurs systèmes géodésiques ne figure qu’une fois. Celles qui sont loin d’être conformes sont écartées.</translation>
    </message>
    <message>
        <source>yes</source>
        <translation>oui</translation>
    </message>
    <message>
        <source>no</source>
        <translation>non</translation>
    </message>
    <message>
        <source>The oblique Mercator gains under 5 % or under 1 ppm, so the simpler family is chosen.</source>
        <translation>La projection de Mercator oblique gagne moins de 5&#xa0;% ou moins de 1 ppm&#xa0;: la famille la plus simple est donc retenue.</translation>
    </message>
    <message>
        <source>At 1 km outside the area, and at the same height, it reaches {beside:.1f} ppm.</source>
        <translation>À 1 km hors de la zone, et au même niveau, l’altération atteint {beside:.1f} ppm.</translation>
    </message>
    <message>
        <source>The area is the lines alone, with no width.</source>
        <translation>La zone se réduit aux lignes, sans largeur.</translation>
    </message>
    <message>
        <source>10 ppm is 1 cm/km. The registered CRSs are the best in the EPSG registry that cover the area, or a zone of it. All are evaluated over the whole area.</source>
        <translation>10 ppm font 1 cm/km. Les SCR répertoriés sont les meilleurs du registre EPSG qui couvrent tout ou partie de la zone. Tous sont évalués sur la zone entière.</translation>
    </message>
    <message>
        <source>Distortion (ppm)</source>
        <translation>Altération (ppm)</translation>
    </message>
    <message>
        <source>Area within (%)</source>
        <translation>Part de la zone (%)</translation>
    </message>
    <message>
        <source>The map is neither conformal nor equal-area.</source>
        <translation>La carte n’est ni conforme ni équivalente.</translation>
    </message>
    <message>
        <source>Ellipsoid, a = {radius:.12g} m, 1/f = {inverse:.12g}</source>
        <translation>Ellipsoïde, a = {radius:.12g} m, 1/f = {inverse:.12g}</translation>
    </message>
    <message>
        <source>The map is both conformal and equal-area over this extent, to the precision of the test.</source>
        <translation>Sur cette emprise, la carte est à la fois conforme et équivalente, à la précision du test.</translation>
    </message>
    <message>
        <source>The map is conformal: it keeps angles, but not areas.</source>
        <translation>La carte est conforme&#xa0;: elle conserve les angles, mais pas les surfaces.</translation>
    </message>
    <message>
        <source>The map is equal-area: it keeps areas, but not angles.</source>
        <translation>La carte est équivalente&#xa0;: elle conserve les surfaces, mais pas les angles.</translation>
    </message>
    <message>
        <source>Projection from formulas</source>
        <translation>Projection définie par des formules</translation>
    </message>
    <message>
        <source>Sphere, R = {radius:.12g}</source>
        <translation>Sphère, R = {radius:.12g}</translation>
    </message>
    <message>
        <source>Angles and areas</source>
        <translation>Angles et surfaces</translation>
    </message>
    <message>
        <source>Cauchy&apos;s conditions do not hold. The modulus of Beltrami&apos;s coefficient reaches {modulus:.4g}, and the angular distortion {angle:.4g}{unit}.</source>
        <translation>Les conditions de Cauchy ne sont pas vérifiées. Le coefficient de Beltrami atteint |μ| = {modulus:.4g}, et l’altération angulaire {angle:.4g}{unit}.</translation>
    </message>
    <message>
        <source>These properties are tested with exact derivatives at sample points over the extent.</source>
        <translation>Ces propriétés sont testées avec les dérivées exactes, en des points répartis sur l’emprise.</translation>
    </message>
    <message>
        <source>First fundamental form</source>
        <translation>Première forme fondamentale</translation>
    </message>
    <message>
        <source>A small length on the map is dS² = E dφ² + 2F dφ dλ + G dλ², with φ and λ in radians.</source>
        <translation>Un élément de longueur de la carte vérifie dS² = E dφ² + 2F dφ dλ + G dλ², avec φ et λ en radians.</translation>
    </message>
    <message>
        <source>Principal directions and Beltrami&apos;s coefficient</source>
        <translation>Directions principales et coefficient de Beltrami</translation>
    </message>
    <message>
        <source>The scale factor is greatest, a, and least, b, in two directions at right angles. The table gives their azimuths on the globe, and a dash where the scale is the same in every direction. Beltrami&apos;s coefficient μ has the modulus (a − b) / (a + b), unless the map is a mirror image.</source>
        <translation>Le facteur d’échelle est maximal, a, et minimal, b, dans deux directions perpendiculaires. Le tableau donne leurs azimuts sur le globe, et un tiret là où l’échelle est la même dans toutes les directions. Le coefficient de Beltrami vérifie |μ| = (a − b) / (a + b), sauf si la carte est une image en miroir.</translation>
    </message>
    <message>
        <source>Singular points</source>
        <translation>Points singuliers</translation>
    </message>
    <message>
        <source>The Jacobian is zero</source>
        <translation>Le jacobien est nul</translation>
    </message>
    <message>
        <source>The scale is infinite</source>
        <translation>L’échelle est infinie</translation>
    </message>
    <message>
        <source>Scale along a meridian and a parallel</source>
        <translation>Échelle le long d’un méridien et d’un parallèle</translation>
    </message>
    <message>
        <source>Surface</source>
        <translation>Surface</translation>
    </message>
    <message>
        <source>Extent</source>
        <translation>Emprise</translation>
    </message>
    <message>
        <source>Cauchy&apos;s conditions hold once the map is reflected: angles keep their size, and change sign.</source>
        <translation>Les conditions de Cauchy sont vérifiées à une symétrie près&#xa0;: les angles gardent leur grandeur et changent de signe.</translation>
    </message>
    <message>
        <source>Cauchy&apos;s conditions hold: ∂X/∂λ = ∂Y/∂L and ∂X/∂L = −∂Y/∂λ, where L is the isometric latitude. Beltrami&apos;s coefficient is 0, and at each point the scale is the same in every direction.</source>
        <translation>Les conditions de Cauchy sont vérifiées&#xa0;: ∂X/∂λ = ∂Y/∂L et ∂X/∂L = −∂Y/∂λ, où L est la latitude isométrique. Le coefficient de Beltrami est nul, et en chaque point l’échelle est la même dans toutes les directions.</translation>
    </message>
    <message>
        <source>F is 0 everywhere, so meridians and parallels cross at right angles on the map.</source>
        <translation>F est nul partout&#xa0;: méridiens et parallèles se coupent à angle droit sur la carte.</translation>
    </message>
    <message>
        <source>F is not 0 everywhere, so the graticule is not orthogonal on the map.</source>
        <translation>F n’est pas nul partout&#xa0;: le canevas n’est pas orthogonal sur la carte.</translation>
    </message>
    <message>
        <source>The areal scale factor is {value:.9g} everywhere.</source>
        <translation>Le facteur d’échelle des surfaces vaut partout {value:.9g}.</translation>
    </message>
    <message>
        <source>The areal scale factor ranges from {least:.7g} to {greatest:.7g}.</source>
        <translation>Le facteur d’échelle des surfaces va de {least:.7g} à {greatest:.7g}.</translation>
    </message>
    <message>
        <source>Azimuth of {axis}</source>
        <translation>Azimut de {axis}</translation>
    </message>
    <message>
        <source>The singular points form curves, or are too many to list them all.</source>
        <translation>Les points singuliers forment des courbes, ou sont trop nombreux pour être tous cités.</translation>
    </message>
    <message>
        <source>Along the meridian {angle}, by latitude.</source>
        <translation>Le long du méridien {angle}, selon la latitude.</translation>
    </message>
    <message>
        <source>Along the parallel {angle}, by longitude.</source>
        <translation>Le long du parallèle {angle}, selon la longitude.</translation>
    </message>
    <message>
        <source>No singular point was found within the extent.</source>
        <translation>Aucun point singulier n’a été trouvé dans l’emprise.</translation>
    </message>
    <message>
        <source>Label</source>
        <translation>Étiquette</translation>
    </message>
    <message>
        <source>W</source>
        <translation>O</translation>
    </message>
    <message>
        <source>Angle</source>
        <translation>Angle</translation>
    </message>
    <message>
        <source>Each ellipse is the image of a circle of radius {radius}.</source>
        <translation>Chaque ellipse est l’image d’un cercle de rayon {radius}.</translation>
    </message>
    <message>
        <source>Areal scale factor</source>
        <translation>Facteur d’échelle des surfaces</translation>
    </message>
    <message>
        <source>Beltrami coefficient</source>
        <translation>Coefficient de Beltrami</translation>
    </message>
    <message>
        <source>Dilatation</source>
        <translation>Dilatation</translation>
    </message>
    <message>
        <source>First fundamental form, {name}</source>
        <translation>Première forme fondamentale, {name}</translation>
    </message>
    <message>
        <source>That exaggeration would shrink some ellipses to nothing. Give `EXAGGERATION` less than {limit:.4g}, or 0 to have it chosen.</source>
        <translation>Cette exagération réduirait certaines ellipses à rien. Donnez à `EXAGGERATION` une valeur inférieure à {limit:.4g}, ou 0 pour un choix automatique.</translation>
    </message>
    <message>
        <source>The distortion of the ellipses is exaggerated {times:.10g} times: a scale factor m is drawn as 1 + {times:.10g} × (m − 1). The fields and the labels keep the true values.</source>
        <translation>L’altération des ellipses est exagérée {times:.10g} fois&#xa0;: un facteur d’échelle m est dessiné comme 1 + {times:.10g} × (m − 1). Les champs et les étiquettes gardent les vraies valeurs.</translation>
    </message>
    <message>
        <source>Points outside the domain of the projection, or where it is singular, have no ellipse: {count}.</source>
        <translation>Les points singuliers ou hors du domaine de la projection n’ont pas d’ellipse&#xa0;: {count}.</translation>
    </message>
    <message>
        <source>Bearing of the major axis</source>
        <translation>Gisement du grand axe</translation>
    </message>
    <message>
        <source>A geographic CRS is drawn as QGIS draws it, in plate carrée. Its scale is taken to be true along the equator: a degree on the map, in any direction, stands for {length}.</source>
        <translation>Un SCR géographique est dessiné comme le fait QGIS, en plate carrée. Son échelle est supposée exacte le long de l’équateur&#xa0;: un degré sur la carte, dans toute direction, représente {length}.</translation>
    </message>
    <message>
        <source>This projection applies the formulas of a sphere to the latitudes of an ellipsoid, and the distortion is measured on the ellipsoid. That alone changes areas by up to about {ppm:.0f} ppm and angles by up to {angle:.2f}°, even if the map of the sphere is equal-area or conformal.</source>
        <translation>Cette projection applique les formules d’une sphère aux latitudes d’un ellipsoïde, et l’altération est mesurée sur l’ellipsoïde. Cela suffit à altérer les surfaces jusqu’à environ {ppm:.0f} ppm et les angles jusqu’à {angle:.2f}°, même si la carte de la sphère est équivalente ou conforme.</translation>
    </message>
    <message>
        <source>The raster has {width} × {height} pixels of {size}.</source>
        <translation>Le raster a {width} × {height} pixels de {size}.</translation>
    </message>
    <message>
        <source>The raster would be too large: the limit is {limit} megapixels. Give a pixel size of {size:g} m or more, or a smaller extent.</source>
        <translation>Le raster serait trop grand&#xa0;: la limite est de {limit} mégapixels. Choisissez un pixel d’au moins {size:g} m ou réduisez l’emprise.</translation>
    </message>
    <message>
        <source>The extent is not on the globe. Give longitudes and latitudes in degrees.</source>
        <translation>L’emprise n’est pas sur le globe. Donnez des longitudes et des latitudes en degrés.</translation>
    </message>
    <message>
        <source>area</source>
        <translation>surface</translation>
    </message>
    <message>
        <source>length</source>
        <translation>longueur</translation>
    </message>
    <message>
        <source>Major axis</source>
        <translation>Grand axe</translation>
    </message>
    <message>
        <source>Minor axis</source>
        <translation>Petit axe</translation>
    </message>
    <message>
        <source>Circle of true scale</source>
        <translation>Cercle à l’échelle exacte</translation>
    </message>
    <message>
        <source>Sea</source>
        <translation>Mer</translation>
    </message>
    <message>
        <source>Land (approximate)</source>
        <translation>Terres (approximatives)</translation>
    </message>
    <message>
        <source>Land</source>
        <translation>Terres</translation>
    </message>
    <message>
        <source>At this scale the world map is coarse: its lines may be off by kilometres.</source>
        <translation>À cette échelle, le fond de carte est grossier&#xa0;: ses tracés peuvent être faux de plusieurs kilomètres.</translation>
    </message>
    <message>
        <source>This CRS is not for the Earth, so only the outline of the map is drawn.</source>
        <translation>Ce SCR n’est pas terrestre&#xa0;: le fond de carte se réduit à son contour.</translation>
    </message>
    <message>
        <source>This QGIS lacks its world map, {path}, so only the outline is drawn.</source>
        <translation>La carte du monde de QGIS ({path}) est introuvable&#xa0;: seul le contour est tracé.</translation>
    </message>
    <message>
        <source>The polygon is not valid, so its area would be wrong. Its boundary may cross itself. Repair it with QGIS&apos;s “Fix geometries”.</source>
        <translation>Le polygone n’est pas valide, et sa surface serait fausse. Son contour se recoupe peut-être. Corrigez-le avec «&#xa0;Réparer les géométries&#xa0;» de QGIS.</translation>
    </message>
    <message>
        <source>The geometry lies outside the domain of the CRS or of the grid. Check that it is in the CRS given, and look for swapped axes.</source>
        <translation>La géométrie est hors du domaine du SCR ou de la grille. Vérifiez qu’elle est dans le SCR indiqué, et que ses axes ne sont pas permutés.</translation>
    </message>
    <message>
        <source>“{value}” is not a CRS. Give @layer_crs, a code such as &apos;EPSG:32632&apos;, a WKT or a PROJ string.</source>
        <translation>«&#xa0;{value}&#xa0;» n’est pas un SCR. Donnez @layer_crs, un code tel que &apos;EPSG:32632&apos;, un WKT ou une chaîne PROJ.</translation>
    </message>
    <message>
        <source>The first argument is not a geometry. Give one such as $geometry or make_point(x, y).</source>
        <translation>Le premier argument n’est pas une géométrie. Donnez-en une, telle que $geometry ou make_point(x, y).</translation>
    </message>
    <message>
        <source>The geometry is not a polygon, so it has no area. Use a layer of polygons.</source>
        <translation>La géométrie n’est pas un polygone et n’a donc pas de surface. Utilisez une couche de polygones.</translation>
    </message>
    <message>
        <source>The argument {name} is “{value}”. Give a number.</source>
        <translation>L’argument {name} vaut «&#xa0;{value}&#xa0;». Donnez un nombre.</translation>
    </message>
    <message>
        <source>The height {height:g} is over 100 km from the ellipsoid. Give it in metres.</source>
        <translation>La hauteur {height:g} est à plus de 100 km de l’ellipsoïde. Donnez-la en mètres.</translation>
    </message>
    <message>
        <source>The argument {name} is “{value}”. Give true or false.</source>
        <translation>L’argument {name} vaut «&#xa0;{value}&#xa0;». Donnez true ou false.</translation>
    </message>
    <message>
        <source>The geometry is not a single point. Give one, such as centroid($geometry).</source>
        <translation>La géométrie n’est pas un point unique. Donnez-en un, tel que centroid($geometry).</translation>
    </message>
    <message>
        <source>Z cannot be converted to an ellipsoidal height here. Install the geoid grid of the CRS, or give the height as the third argument.</source>
        <translation>Z ne peut pas être converti ici en hauteur ellipsoïdale. Installez la grille de géoïde du SCR, ou donnez la hauteur en troisième argument.</translation>
    </message>
    <message>
        <source>Canevas is not loaded. Enable it in the plugin manager.</source>
        <translation>Canevas n’est pas chargé. Activez-le dans le gestionnaire d’extensions.</translation>
    </message>
    <message>
        <source>A single point, such as $geometry or centroid($geometry).</source>
        <translation>Un point unique, tel que $geometry ou centroid($geometry).</translation>
    </message>
    <message>
        <source>The projected CRS that the point is in, such as @layer_crs.</source>
        <translation>Le SCR projeté du point, tel que @layer_crs.</translation>
    </message>
    <message>
        <source>Returns the scale factor at a point: a distance on the grid over that on the ellipsoid.</source>
        <translation>Renvoie le facteur d’échelle en un point&#xa0;: le rapport d’une distance en projection à la même distance sur l’ellipsoïde.</translation>
    </message>
    <message>
        <source>Returns the grid convergence at a point, in degrees. Subtract it from an azimuth to get a grid bearing.</source>
        <translation>Renvoie la convergence des méridiens en un point, en degrés. Retranchez-la d’un azimut pour obtenir un gisement.</translation>
    </message>
    <message>
        <source>Returns the combined factor at a point. Multiply a horizontal distance on the ground by it to get the distance on the grid.</source>
        <translation>Renvoie le facteur combiné en un point. Multipliez par ce facteur une distance horizontale sur le terrain pour obtenir la distance en projection.</translation>
    </message>
    <message>
        <source>Returns the horizontal area of a polygon at the height of the ground, in square metres, free of the distortion of the projection.</source>
        <translation>Renvoie la surface horizontale d’un polygone à la hauteur du terrain, en mètres carrés, corrigée de l’altération de la projection.</translation>
    </message>
    <message>
        <source>Transforms a geometry with a fit, as “Apply a transformation” does. The result is in the fit&apos;s target CRS, or in its source CRS for the inverse.</source>
        <translation>Transforme une géométrie par un ajustement, comme le fait «&#xa0;Appliquer une transformation&#xa0;». Le résultat est dans le SCR d’arrivée de l’ajustement, ou dans son SCR de départ pour l’inverse.</translation>
    </message>
    <message>
        <source>the transformed x</source>
        <translation>le x transformé</translation>
    </message>
    <message>
        <source>function {name}</source>
        <translation>fonction {name}</translation>
    </message>
    <message>
        <source>Syntax</source>
        <translation>Syntaxe</translation>
    </message>
    <message>
        <source>Arguments</source>
        <translation>Arguments</translation>
    </message>
    <message>
        <source>Example</source>
        <translation>Exemple</translation>
    </message>
    <message>
        <source>The direction, in degrees clockwise from true north. It matters only if the projection is not conformal. By default, the direction whose scale is farthest from 1.</source>
        <translation>La direction, en degrés depuis le nord géographique, dans le sens horaire. Elle ne compte que si la projection n’est pas conforme. Par défaut, la direction dont l’échelle s’écarte le plus de 1.</translation>
    </message>
    <message>
        <source>The ellipsoidal height in metres. By default, it comes from the point&apos;s Z. Without Z it is 0, which gives the scale factor.</source>
        <translation>La hauteur ellipsoïdale, en mètres. Par défaut, elle vient du Z du point. Sans Z, elle vaut 0, ce qui donne le facteur d’échelle.</translation>
    </message>
    <message>
        <source>A polygon or a multipolygon. It may have holes and arcs.</source>
        <translation>Un polygone ou un multipolygone. Il peut avoir des trous et des arcs.</translation>
    </message>
    <message>
        <source>The projected or geographic CRS that the polygon is in.</source>
        <translation>Le SCR projeté ou géographique du polygone.</translation>
    </message>
    <message>
        <source>The ellipsoidal height in metres. By default, it comes from the mean Z of the boundary. Without Z it is 0, which gives the area on the ellipsoid.</source>
        <translation>La hauteur ellipsoïdale, en mètres. Par défaut, elle vient du Z moyen du contour. Sans Z, elle vaut 0, ce qui donne la surface sur l’ellipsoïde.</translation>
    </message>
    <message>
        <source>Any geometry.</source>
        <translation>Une géométrie quelconque.</translation>
    </message>
    <message>
        <source>The CRS that the geometry is in, or &apos;&apos; if it has none.</source>
        <translation>Le SCR de la géométrie, ou &apos;&apos; si elle n’en a pas.</translation>
    </message>
    <message>
        <source>The name of a fit in the project, or the path of a transformation file. A relative path starts from the project&apos;s folder.</source>
        <translation>Le nom d’un ajustement du projet, ou le chemin d’un fichier de transformation. Un chemin relatif part du dossier du projet.</translation>
    </message>
    <message>
        <source>True to go from the fit&apos;s target to its source.</source>
        <translation>true pour aller du SCR d’arrivée de l’ajustement à son SCR de départ.</translation>
    </message>
    <message>
        <source>“{fit}” is neither a file nor a fit of the project. Check the path, or give one of the project&apos;s fits: {names}.</source>
        <translation>«&#xa0;{fit}&#xa0;» n’est ni un fichier ni un ajustement du projet. Vérifiez le chemin, ou donnez l’un des ajustements du projet&#xa0;: {names}.</translation>
    </message>
    <message>
        <source>This transformation needs a Z, and the geometry has none. Give it one.</source>
        <translation>Cette transformation demande un Z, et la géométrie n’en a pas. Donnez-lui-en un.</translation>
    </message>
    <message>
        <source>Datum transformation</source>
        <translation>Changement de système</translation>
    </message>
    <message>
        <source>Alternatively, set `heights` to ignore Z.</source>
        <translation>Vous pouvez aussi régler `heights` pour les ignorer.</translation>
    </message>
    <message>
        <source>The fit, its report and its pipelines have ellipsoidal heights on both sides.</source>
        <translation>L’ajustement, son rapport et ses pipelines sont en hauteurs ellipsoïdales des deux côtés.</translation>
    </message>
    <message>
        <source>Ignore Z if it is a height above sea level: the slope of the geoid would tilt the fit.</source>
        <translation>Si les Z sont des altitudes, ignorez-les&#xa0;: la pente du géoïde ferait basculer l’ajustement.</translation>
    </message>
    <message>
        <source>Molodensky&apos;s formulas and the direct method assume small rotations.</source>
        <translation>Les formules de Molodensky et la méthode directe supposent de petites rotations.</translation>
    </message>
    <message>
        <source>The report gives the parameters in both conventions.</source>
        <translation>Le rapport donne les paramètres dans les deux conventions.</translation>
    </message>
    <message>
        <source>Ellipsoidal heights, used instead of the points&apos; Z.</source>
        <translation>Hauteurs ellipsoïdales, à la place du Z des points.</translation>
    </message>
    <message>
        <source>Use Z as ellipsoidal height, where present</source>
        <translation>Utiliser les hauteurs ellipsoïdales disponibles</translation>
    </message>
    <message>
        <source>Ignore Z</source>
        <translation>Ignorer les Z</translation>
    </message>
    <message>
        <source>Least squares</source>
        <translation>Moindres carrés</translation>
    </message>
    <message>
        <source>Coordinate frame (EPSG 1032)</source>
        <translation>Repère de coordonnées (EPSG 1032)</translation>
    </message>
    <message>
        <source>Position vector (EPSG 1033)</source>
        <translation>Vecteur position (EPSG 1033)</translation>
    </message>
    <message>
        <source>The report ranks all the models.</source>
        <translation>Le rapport les classe tous.</translation>
    </message>
    <message>
        <source>Heights</source>
        <translation>Altimétrie</translation>
    </message>
    <message>
        <source>Source height field (m)</source>
        <translation>Champ des hauteurs de départ (m)</translation>
    </message>
    <message>
        <source>Target height field (m)</source>
        <translation>Champ des hauteurs d’arrivée (m)</translation>
    </message>
    <message>
        <source>Method</source>
        <translation>Méthode</translation>
    </message>
    <message>
        <source>Rotation convention</source>
        <translation>Convention des rotations</translation>
    </message>
    <message>
        <source>The parameters transform the source X₁ to the target X₂ by {formula}, where R is the exact rotation matrix and m the scale difference.</source>
        <translation>Ces paramètres font passer du départ X₁ à l’arrivée X₂ par {formula}, où R est la matrice de rotation exacte et m l’écart d’échelle.</translation>
    </message>
    <message>
        <source>Standard deviation</source>
        <translation>Écart-type</translation>
    </message>
    <message>
        <source>Significant</source>
        <translation>Significatif</translation>
    </message>
    <message>
        <source>The pivot P is {pivot} m.</source>
        <translation>Le pivot P est {pivot} m.</translation>
    </message>
    <message>
        <source>Without heights, many other sets of parameters fit equally well. Judge the fit by its residuals, and not by the parameters or their standard deviations.</source>
        <translation>Sans hauteurs, bien d’autres jeux de paramètres conviennent aussi bien. Jugez l’ajustement sur ses résidus, et non sur les paramètres ou leurs écarts-types.</translation>
    </message>
    <message>
        <source>The parameters were computed by the direct method. The standard deviations and the tests are those of least squares.</source>
        <translation>Paramètres obtenus par la méthode directe. Les écarts-types et les tests sont ceux des moindres carrés.</translation>
    </message>
    <message>
        <source>The parameters were computed by Molodensky&apos;s formulas, from the differences of longitude, latitude and height.</source>
        <translation>Paramètres obtenus par les formules de Molodensky, à partir des différences de longitude, de latitude et de hauteur.</translation>
    </message>
    <message>
        <source>Second-degree complex polynomial</source>
        <translation>Polynôme complexe du second degré</translation>
    </message>
    <message>
        <source>dλ + i·dL is the sum of these terms, in radians. ζ is λ + iL counted from the network&apos;s centre (longitude {longitude:.5f}°, latitude {latitude:.5f}°), and ζ* is its conjugate.</source>
        <translation>dλ + i·dL est la somme de ces termes, en radians. ζ est λ + iL compté depuis le centre du réseau (longitude {longitude:.5f}°, latitude {latitude:.5f}°), et ζ* est son conjugué.</translation>
    </message>
    <message>
        <source>Over the points the conformal part reaches {conformal}, and the non-conformal part {other}.</source>
        <translation>Sur les points, la partie conforme atteint {conformal}, et la partie non conforme {other}.</translation>
    </message>
    <message>
        <source>Comparison of two networks</source>
        <translation>Comparaison de deux réseaux</translation>
    </message>
    <message>
        <source>The parameters transform the source to the target. The polar rotation Ω is added to every longitude.</source>
        <translation>Ces paramètres font passer du départ à l’arrivée. La rotation polaire Ω s’ajoute à toutes les longitudes.</translation>
    </message>
    <message>
        <source>Change of Laplace azimuths</source>
        <translation>Variation des azimuts de Laplace</translation>
    </message>
    <message>
        <source>An azimuth changes by dλ·sin φ: from {least}″ to {most}″ over the points. Of that, the polar rotation gives Ω·sin φ = {turn}″ at their mean latitude.</source>
        <translation>Un azimut varie de dλ·sin φ&#xa0;: de {least}″ à {most}″ selon les points. La rotation polaire y entre pour Ω·sin φ = {turn}″ à leur latitude moyenne.</translation>
    </message>
    <message>
        <source>Term</source>
        <translation>Terme</translation>
    </message>
    <message>
        <source>Part</source>
        <translation>Partie</translation>
    </message>
    <message>
        <source>Real</source>
        <translation>Réelle</translation>
    </message>
    <message>
        <source>Imaginary</source>
        <translation>Imaginaire</translation>
    </message>
    <message>
        <source>Target minus source, east (m)</source>
        <translation>Arrivée moins départ, Est (m)</translation>
    </message>
    <message>
        <source>Target minus source, north (m)</source>
        <translation>Arrivée moins départ, Nord (m)</translation>
    </message>
    <message>
        <source>Change of Laplace azimuth (arc-seconds)</source>
        <translation>Variation de l’azimut de Laplace (secondes d’arc)</translation>
    </message>
    <message>
        <source>non-conformal</source>
        <translation>non conforme</translation>
    </message>
    <message>
        <source>conformal</source>
        <translation>conforme</translation>
    </message>
    <message>
        <source>Height transformation</source>
        <translation>Transformation altimétrique</translation>
    </message>
    <message>
        <source>The height differences are {size} away from the geoid. A geoid needs ellipsoidal heights in the source and levelled heights in the target: unless yours have a local origin, swap the two, or clear `geoid`.</source>
        <translation>Les points sont à {size} du géoïde. Celui-ci suppose des hauteurs ellipsoïdales au départ et des altitudes à l’arrivée&#xa0;: sauf si les vôtres ont une origine locale, échangez les deux, ou videz `geoid`.</translation>
    </message>
    <message>
        <source>The surface meets the tolerance only because it follows its control points. The leave-one-out errors of these points are out of tolerance: {ids}. Judge it on check points.</source>
        <translation>La surface ne respecte la tolérance que parce qu’elle suit ses points d’appui. En validation croisée, ces points sont hors tolérance&#xa0;: {ids}. Jugez-la sur des points de contrôle.</translation>
    </message>
    <message>
        <source>The area is too large for a grid to follow the fit closely: it may differ by {error}. Apply the transformation file, or fit a smaller area.</source>
        <translation>La zone est trop vaste pour qu’une grille suive l’ajustement de près&#xa0;: l’écart peut atteindre {error}. Appliquez le fichier de transformation ou ajustez une zone plus petite.</translation>
    </message>
    <message>
        <source>These points lack a height, and are excluded: {ids}. Add their heights to use them.</source>
        <translation>Ces points n’ont pas de Z et sont exclus&#xa0;: {ids}. Renseignez-le pour les utiliser.</translation>
    </message>
    <message>
        <source>The two heights are the same at every point. Check `source_height` and `target_height`.</source>
        <translation>Les Z de départ et d’arrivée sont égaux en tout point. Vérifiez `source_height` et `target_height`.</translation>
    </message>
    <message>
        <source>Automatic choice</source>
        <translation>Choix automatique</translation>
    </message>
    <message>
        <source>No control point is left. Exclude fewer points, or use fewer check points.</source>
        <translation>Il ne reste aucun point d’appui. Excluez moins de points ou prenez moins de points de contrôle.</translation>
    </message>
    <message>
        <source>“{layer}” has no heights. Choose their field in {option}.</source>
        <translation>«&#xa0;{layer}&#xa0;» n’a pas de Z. Choisissez leur champ dans {option}.</translation>
    </message>
    <message>
        <source>Every Z of “{layer}” is 0. If its heights are in a field, choose that field.</source>
        <translation>Tous les Z de «&#xa0;{layer}&#xa0;» valent 0. Si ses altitudes ou ses hauteurs sont dans un champ, choisissez-le.</translation>
    </message>
    <message>
        <source>The heights of “{layer}” seem to be in feet. Convert them to metres.</source>
        <translation>Les Z de «&#xa0;{layer}&#xa0;» semblent être en pieds. Convertissez-les en mètres.</translation>
    </message>
    <message>
        <source>Heights in metres. If no field is chosen, the points&apos; Z is used.</source>
        <translation>En mètres. À défaut, le Z des points est utilisé.</translation>
    </message>
    <message>
        <source>The benchmarks&apos; levelled heights, in the same layer, another layer, or a table.</source>
        <translation>Leurs altitudes&#xa0;: la même couche, une autre, ou une table.</translation>
    </message>
    <message>
        <source>Source points</source>
        <translation>Points de départ</translation>
    </message>
    <message>
        <source>The benchmarks&apos; positions, and their GNSS heights.</source>
        <translation>Les positions des repères, et leurs hauteurs GNSS.</translation>
    </message>
    <message>
        <source>Source height field</source>
        <translation>Champ des Z de départ</translation>
    </message>
    <message>
        <source>Target points</source>
        <translation>Points d’arrivée</translation>
    </message>
    <message>
        <source>Target height field</source>
        <translation>Champ des Z d’arrivée</translation>
    </message>
    <message>
        <source>The automatic choice prefers a simpler model unless a more complex one is significantly better. The report shows all the models.</source>
        <translation>Le choix automatique préfère un modèle plus simple, sauf si un autre est significativement meilleur. Le rapport les montre tous.</translation>
    </message>
    <message>
        <source>Reference geoid</source>
        <translation>Géoïde de référence</translation>
    </message>
    <message>
        <source>A grid of geoid heights. The model then fits only the differences from this grid.</source>
        <translation>Une grille d’ondulations du géoïde. Le modèle n’ajuste alors que les écarts à cette grille.</translation>
    </message>
    <message>
        <source>Automatic (by leave-one-out error)</source>
        <translation>Automatique (par validation croisée)</translation>
    </message>
    <message>
        <source>The parameters transform the source height H₁ to the target height H₂. Plan coordinates do not change.</source>
        <translation>Ces paramètres font passer du Z de départ H₁ au Z d’arrivée H₂. La planimétrie ne change pas.</translation>
    </message>
    <message>
        <source>Formula</source>
        <translation>Formule</translation>
    </message>
    <message>
        <source>Map of the surface</source>
        <translation>Carte de la surface de conversion</translation>
    </message>
    <message>
        <source>Source minus target height, as in the grid; north is up. Control points are blue, check points green and outliers red.</source>
        <translation>Z de départ moins Z d’arrivée, comme dans la grille&#xa0;; nord en haut. Les points d’appui sont en bleu, les points de contrôle en vert et les points aberrants en rouge.</translation>
    </message>
    <message>
        <source>Comparison of the models</source>
        <translation>Comparaison des modèles</translation>
    </message>
    <message>
        <source>Model</source>
        <translation>Modèle</translation>
    </message>
    <message>
        <source>RMS of the residuals (m)</source>
        <translation>EMQ des résidus (m)</translation>
    </message>
    <message>
        <source>Leave-one-out RMS (m)</source>
        <translation>EMQ en validation croisée (m)</translation>
    </message>
    <message>
        <source>Largest leave-one-out error (m)</source>
        <translation>Écart max. en valid. croisée (m)</translation>
    </message>
    <message>
        <source>Vertical offset, A (m)</source>
        <translation>Décalage, A (m)</translation>
    </message>
    <message>
        <source>Slope northwards, Iφ (arc-seconds)</source>
        <translation>Pente vers le nord, Iφ (secondes d’arc)</translation>
    </message>
    <message>
        <source>Slope eastwards, Iλ (arc-seconds)</source>
        <translation>Pente vers l’est, Iλ (secondes d’arc)</translation>
    </message>
    <message>
        <source>The vertical offset is given at latitude φ₀ = {latitude:.4f}° and longitude λ₀ = {longitude:.4f}° from Greenwich, where ρ₀ and ν₀ are the radii of curvature. The steepest slope is {slope:.1f} mm/km.</source>
        <translation>Le décalage est donné à la latitude φ₀ = {latitude:.4f}° et à la longitude λ₀ = {longitude:.4f}° de Greenwich, où ρ₀ et ν₀ sont les rayons de courbure. La plus grande pente est de {slope:.1f} mm/km.</translation>
    </message>
    <message>
        <source>N is read from the geoid “{name}”.</source>
        <translation>L’ondulation N est lue dans le géoïde «&#xa0;{name}&#xa0;».</translation>
    </message>
    <message>
        <source>The surface s is predicted by collocation, with a Matérn covariance of smoothness {smoothness:g} and correlation length {length}. Far from the points it tends to 0.</source>
        <translation>La surface s est prédite par collocation, avec la covariance de Matérn de régularité {smoothness:g} et de portée {length}. Loin des points, elle tend vers 0.</translation>
    </message>
    <message>
        <source>There are too few points to compare models.</source>
        <translation>Il y a trop peu de points pour comparer des modèles.</translation>
    </message>
    <message>
        <source>RMS at the check points (m)</source>
        <translation>EMQ aux points de contrôle (m)</translation>
    </message>
    <message>
        <source>Outliers are not counted in this comparison. The highlighted model was chosen: it is the simplest one whose leave-one-out error is not significantly larger than the smallest.</source>
        <translation>Cette comparaison ne tient pas compte des points aberrants. Le modèle surligné a été retenu&#xa0;: c’est le plus simple dont l’erreur en validation croisée ne diffère pas significativement de la plus faible.</translation>
    </message>
    <message>
        <source>Outliers are not counted in this comparison. Your model is highlighted.</source>
        <translation>Cette comparaison ne tient pas compte des points aberrants&#xa0;; votre modèle est surligné.</translation>
    </message>
    <message>
        <source>What each model adds to the geoid, from {low} m (light) to {high} m (dark).</source>
        <translation>Ce que chaque modèle ajoute au géoïde, de {low} m (clair) à {high} m (foncé).</translation>
    </message>
    <message>
        <source>Source minus target height by each model, from {low} m (light) to {high} m (dark).</source>
        <translation>Z de départ moins Z d’arrivée selon chaque modèle, de {low} m (clair) à {high} m (foncé).</translation>
    </message>
    <message>
        <source>Check each layer&apos;s CRS and unit. If one is a scan or a site grid, remove its CRS.</source>
        <translation>Vérifiez le SCR et l’unité de chaque couche. Si l’une est un plan scanné ou en repère local, retirez-lui son SCR.</translation>
    </message>
    <message>
        <source>These parameters are implausible for a datum transformation: {signs}. {cause}</source>
        <translation>Ces paramètres sont invraisemblables pour un changement de système&#xa0;: {signs}. {cause}</translation>
    </message>
    <message>
        <source>The two layers put their points {distance} apart. {cause}</source>
        <translation>Les deux couches placent les mêmes points à {distance} de distance. {cause}</translation>
    </message>
    <message>
        <source>The scale is the ratio between feet and metres: “{layer}” seems to be in feet, and is read in metres. Convert its coordinates, or assign it a CRS in feet.</source>
        <translation>L’échelle est le rapport entre le pied et le mètre&#xa0;: «&#xa0;{layer}&#xa0;» semble être en pieds, mais elle est lue en mètres. Convertissez ses coordonnées ou assignez-lui un SCR en pieds.</translation>
    </message>
    <message>
        <source>the points move by {distance}</source>
        <translation>les points se déplacent de {distance}</translation>
    </message>
    <message>
        <source>the rotation is {angle:.0f}″</source>
        <translation>la rotation est de {angle:.0f}″</translation>
    </message>
    <message>
        <source>the scale difference is {scale:.0f} ppm</source>
        <translation>l’écart d’échelle est de {scale:.0f} ppm</translation>
    </message>
    <message>
        <source>{name} cannot be read. Write it like this: {example}</source>
        <translation>{name} est illisible. Suivez cet exemple&#xa0;: {example}</translation>
    </message>
    <message>
        <source>Disturbed</source>
        <translation>Déplacé</translation>
    </message>
    <message>
        <source>Not found</source>
        <translation>Introuvable</translation>
    </message>
    <message>
        <source>Plane transformation</source>
        <translation>Transformation plane</translation>
    </message>
    <message>
        <source>`degree` is ignored: it is for the conformal polynomial, and the model is “{model}”.</source>
        <translation>Le paramètre `degree` est ignoré&#xa0;: il ne concerne que le polynôme conforme, or le modèle est «&#xa0;{model}&#xa0;».</translation>
    </message>
    <message>
        <source>From 2 to 6, for the conformal polynomial only.</source>
        <translation>De 2 à 6, pour le seul polynôme conforme.</translation>
    </message>
    <message>
        <source>Degree of the polynomial</source>
        <translation>Degré du polynôme</translation>
    </message>
    <message>
        <source>The parameters transform the source (x, y) to the target (X, Y), as eastings and northings in metres.</source>
        <translation>Ces paramètres font passer du départ (x, y) à l’arrivée (X, Y), en coordonnées Est et Nord exprimées en mètres.</translation>
    </message>
    <message>
        <source>The scale factor is {scale:.10f}. The Beltrami coefficient is |μ| = {beltrami:.3g} and the dilatation is K = {dilatation:.9f}; they are 0 and 1 when angles are preserved.</source>
        <translation>Facteur d’échelle {scale:.10f}. Coefficient de Beltrami |μ| = {beltrami:.3g} et dilatation K = {dilatation:.9f}&#xa0;; ils valent 0 et 1 quand les angles sont conservés.</translation>
    </message>
    <message>
        <source>Radius needed for a given precision of the rotation</source>
        <translation>Rayon nécessaire selon la précision voulue sur la rotation</translation>
    </message>
    <message>
        <source>With {count} points of standard deviation {sigma}, the RMS distance from their centroid must reach these values. Here it is {radius}.</source>
        <translation>Avec {count} points d’écart-type {sigma}, la distance moyenne quadratique au barycentre doit atteindre les valeurs suivantes. Elle est ici de {radius}.</translation>
    </message>
    <message>
        <source>Rotation, anticlockwise ({unit})</source>
        <translation>Rotation, en sens antihoraire ({unit})</translation>
    </message>
    <message>
        <source>Scale difference (ppm)</source>
        <translation>Écart d’échelle (ppm)</translation>
    </message>
    <message>
        <source>Stretch (ppm)</source>
        <translation>Étirement (ppm)</translation>
    </message>
    <message>
        <source>Shear (ppm)</source>
        <translation>Cisaillement (ppm)</translation>
    </message>
    <message>
        <source>The translations, the rotation and the scale are those at the centroid of the points.</source>
        <translation>Les translations, la rotation et l’échelle sont données au barycentre des points.</translation>
    </message>
    <message>
        <source>Standard deviation of the rotation</source>
        <translation>Écart-type de la rotation</translation>
    </message>
    <message>
        <source>Minimum radius</source>
        <translation>Rayon minimal</translation>
    </message>
    <message>
        <source>These ids differ only in punctuation or spacing, and are paired: {ids}.</source>
        <translation>Ces identifiants ne diffèrent que par la ponctuation ou les espaces, et sont appariés&#xa0;: {ids}.</translation>
    </message>
    <message>
        <source>No ids match between the layers: one has {first}, the other {second}. Check the id fields. If the points have different names, use “Pair points by position” first.</source>
        <translation>Aucun identifiant n’est commun aux deux couches&#xa0;: l’une a {first}, l’autre {second}. Vérifiez les champs d’identifiant. Si les points portent des noms différents, utilisez d’abord «&#xa0;Apparier des points par leur position&#xa0;».</translation>
    </message>
    <message>
        <source>Unmatched points of “{layer}”: {ids}. If they should be in both layers, check their ids.</source>
        <translation>Points de «&#xa0;{layer}&#xa0;» sans homologue&#xa0;: {ids}. S’ils sont censés en avoir un, vérifiez leurs matricules.</translation>
    </message>
    <message>
        <source>No ids match as text, so they are compared as numbers: 007 is 7.</source>
        <translation>Aucun matricule ne concorde en tant que texte&#xa0;; ils sont donc comparés comme des nombres&#xa0;: 007 vaut 7.</translation>
    </message>
    <message>
        <source>“{layer}” holds degrees, minutes and seconds written as DD.MMSS. Import it again with that unit.</source>
        <translation>«&#xa0;{layer}&#xa0;» contient des degrés, minutes et secondes écrits DD.MMSS. Réimportez-la avec cette unité.</translation>
    </message>
    <message>
        <source>“{layer}” is in {right}, not in {declared}. Assign it that CRS.</source>
        <translation>«&#xa0;{layer}&#xa0;» est en {right}, et non en {declared}. Assignez-lui ce SCR.</translation>
    </message>
    <message>
        <source>“{layer}” is in {right}, {reading}, and not in {declared}. Correct it with “Find the CRS”.</source>
        <translation>«&#xa0;{layer}&#xa0;» est en {right}, {reading}, et non en {declared}. Corrigez-la avec «&#xa0;Trouver le SCR&#xa0;».</translation>
    </message>
    <message>
        <source>“{layer}” has swapped axes (x for y). Swap its two coordinates.</source>
        <translation>Les axes de «&#xa0;{layer}&#xa0;» sont permutés (x et y). Permutez ses deux coordonnées.</translation>
    </message>
    <message>
        <source>“{layer}” is in {unit} from {meridian}, unlike its CRS. Import it again with that unit, or assign a CRS that uses it.</source>
        <translation>«&#xa0;{layer}&#xa0;» est en {unit}, avec {meridian} pour méridien origine, contrairement à son SCR. Réimportez-la avec cette unité ou assignez-lui un SCR qui l’emploie.</translation>
    </message>
    <message>
        <source>The points do not tell its datum, which may be another.</source>
        <translation>Les points ne révèlent pas son système géodésique, qui peut être un autre.</translation>
    </message>
    <message>
        <source>“{layer}” is in feet, not in the unit of its CRS. Convert it, or assign a CRS in feet.</source>
        <translation>«&#xa0;{layer}&#xa0;» est en pieds, et non dans l’unité de son SCR. Convertissez-la ou assignez-lui un SCR en pieds.</translation>
    </message>
    <message>
        <source>“{layer}” is in metres, not in the unit of its CRS. Assign it a CRS in metres.</source>
        <translation>«&#xa0;{layer}&#xa0;» est en mètres, et non dans l’unité de son SCR. Assignez-lui un SCR en mètres.</translation>
    </message>
    <message>
        <source>Another possible cause:</source>
        <translation>Autre cause possible&#xa0;:</translation>
    </message>
    <message>
        <source>These excluded points lie outside the domain of their CRS, and get no residual: {ids}.</source>
        <translation>Ces points exclus sont hors du domaine de leur SCR et n’ont pas de résidu&#xa0;: {ids}.</translation>
    </message>
    <message>
        <source>The expression in {option} selects no paired point. Correct it, or clear it.</source>
        <translation>L’expression de {option} ne sélectionne aucun point apparié. Corrigez-la ou effacez-la.</translation>
    </message>
    <message>
        <source>{name} does not apply to a geocentric layer. Leave it empty.</source>
        <translation>{name} n’a pas de sens pour une couche géocentrique. Laissez ce paramètre vide.</translation>
    </message>
    <message>
        <source>The standard deviation of {ids} is missing or not positive. Correct the field, or give {option} for empty values.</source>
        <translation>L’écart-type de {ids} manque ou n’est pas positif. Corrigez le champ ou renseignez {option} pour les valeurs vides.</translation>
    </message>
    <message>
        <source>{count}, with their areas in the annex</source>
        <translation>{count}, avec leurs surfaces en annexe</translation>
    </message>
    <message>
        <source>Delivered files</source>
        <translation>Fichiers livrés</translation>
    </message>
    <message>
        <source>Coordinates in this report</source>
        <translation>Coordonnées de ce rapport</translation>
    </message>
    <message>
        <source>Coordinates in the delivered files</source>
        <translation>Coordonnées des fichiers livrés</translation>
    </message>
    <message>
        <source>File</source>
        <translation>Fichier</translation>
    </message>
    <message>
        <source>Content</source>
        <translation>Contenu</translation>
    </message>
    <message>
        <source>{file} lists every parcel, with its corners.</source>
        <translation>{file} donne toutes les parcelles, avec leurs sommets.</translation>
    </message>
    <message>
        <source>PROJ cannot express this transformation, so there is no pipeline. Apply it with Canevas.</source>
        <translation>PROJ ne sait pas exprimer cette transformation&#xa0;: il n’y a pas de pipeline. Appliquez-la avec Canevas.</translation>
    </message>
    <message>
        <source>PROJ pipeline (x first, in the units of each CRS)</source>
        <translation>Pipeline PROJ&#xa0;: x en premier, dans les unités des SCR</translation>
    </message>
    <message>
        <source>PROJ pipeline for coordinates without a height (the height of the control points is assumed)</source>
        <translation>Le même pipeline pour des coordonnées sans hauteur, placées à la hauteur des points d’appui</translation>
    </message>
    <message>
        <source>To WGS 84, in the position vector convention</source>
        <translation>Vers WGS 84, dans la convention du vecteur position</translation>
    </message>
    <message>
        <source>The CRS, as WKT2</source>
        <translation>Le SCR, en WKT2</translation>
    </message>
    <message>
        <source>The CRS, as a PROJ string</source>
        <translation>Le SCR, en chaîne PROJ</translation>
    </message>
    <message>
        <source>This pipeline needs PROJ 9.1 or later. Canevas applies it with any version.</source>
        <translation>Ce pipeline exige PROJ 9.1 ou plus récent. Canevas applique la transformation avec toute version.</translation>
    </message>
    <message>
        <source>Tests of the points</source>
        <translation>Tests des points</translation>
    </message>
    <message>
        <source>Redundancy</source>
        <translation>Redondance</translation>
    </message>
    <message>
        <source>Test statistic</source>
        <translation>Test</translation>
    </message>
    <message>
        <source>Critical value</source>
        <translation>Seuil</translation>
    </message>
    <message>
        <source>MDB (m)</source>
        <translation>Faute décelable (m)</translation>
    </message>
    <message>
        <source>The redundancy is the share of an error that shows in the point&apos;s own residual, for each axis. Each point is tested against the fit of the other points, without the outliers. The critical value gives a 5 % probability of a false alarm in the whole fit. The minimal detectable bias (MDB) is the smallest error that the test detects with a probability of 80 %.</source>
        <translation>La redondance est la part d’une erreur qui apparaît dans le résidu du point, axe par axe. Chaque point est testé par rapport à l’ajustement des autres, sans les points aberrants. Le seuil donne une probabilité de fausse alarme de 5&#xa0;% sur l’ensemble de l’ajustement. La faute décelable est la plus petite que le test détecte avec une probabilité de 80&#xa0;%.</translation>
    </message>
    <message>
        <source>control</source>
        <translation>appui</translation>
    </message>
    <message>
        <source>check</source>
        <translation>contrôle</translation>
    </message>
    <message>
        <source>rejected</source>
        <translation>rejeté</translation>
    </message>
    <message>
        <source>height excluded</source>
        <translation>Z exclu</translation>
    </message>
    <message>
        <source>height rejected</source>
        <translation>Z rejeté</translation>
    </message>
    <message>
        <source>Excluded by the user</source>
        <translation>Exclus par l’opérateur</translation>
    </message>
    <message>
        <source>Height excluded by the user; used in plan</source>
        <translation>Z exclu par l’utilisateur&#xa0;; point utilisé en planimétrie</translation>
    </message>
    <message>
        <source>Without a height</source>
        <translation>Sans Z</translation>
    </message>
    <message>
        <source>Rejected by the outlier test</source>
        <translation>Rejetés par le test des points aberrants</translation>
    </message>
    <message>
        <source>Height rejected by the test; used in plan</source>
        <translation>Utilisés en planimétrie seulement&#xa0;: Z rejeté par le test</translation>
    </message>
    <message>
        <source>Used as check points</source>
        <translation>Réservés au contrôle</translation>
    </message>
    <message>
        <source>Positions are in each layer&apos;s own unit. Heights are in metres, or in a site&apos;s own unit.</source>
        <translation>Les positions sont dans l’unité de chaque couche. Les Z sont en mètres, ou dans l’unité du chantier.</translation>
    </message>
    <message>
        <source>Role</source>
        <translation>Rôle</translation>
    </message>
    <message>
        <source>Leave-one-out (m)</source>
        <translation>Valid. croisée (m)</translation>
    </message>
    <message>
        <source>Plan and height are tested separately, and the worse result is shown. The MDB is that in plan.</source>
        <translation>Planimétrie et altimétrie sont testées séparément&#xa0;; le moins bon des deux résultats figure ici. La faute décelable est planimétrique.</translation>
    </message>
    <message>
        <source>A name such as {name} is a corner of a line or polygon: vertex {vertex}, counted from 0, of the feature whose id in QGIS is {feature}.</source>
        <translation>Un nom tel que {name} désigne un sommet de ligne ou de polygone&#xa0;: le sommet {vertex}, compté à partir de 0, de l’entité dont l’identifiant dans QGIS est {feature}.</translation>
    </message>
    <message>
        <source>Up (m)</source>
        <translation>Altim. (m)</translation>
    </message>
    <message>
        <source>Points not in the fit</source>
        <translation>Points hors ajustement</translation>
    </message>
    <message>
        <source>Only the first {shown} points are shown. The transformation file has them all.</source>
        <translation>Seuls les {shown} premiers sont affichés. Le fichier de transformation les contient tous.</translation>
    </message>
    <message>
        <source>East (m)</source>
        <translation>Est (m)</translation>
    </message>
    <message>
        <source>North (m)</source>
        <translation>Nord (m)</translation>
    </message>
    <message>
        <source>Reason</source>
        <translation>Motif</translation>
    </message>
    <message>
        <source>Count</source>
        <translation>Nombre</translation>
    </message>
    <message>
        <source>Every point of both layers is in the fit.</source>
        <translation>Tous les points des deux couches participent à l’ajustement.</translation>
    </message>
    <message>
        <source>Only in “{layer}”, and therefore not used: {ids}.</source>
        <translation>Présents seulement dans «&#xa0;{layer}&#xa0;», et donc non utilisés&#xa0;: {ids}.</translation>
    </message>
    <message>
        <source>Reason given</source>
        <translation>Motif donné</translation>
    </message>
    <message>
        <source>Residuals</source>
        <translation>Résidus</translation>
    </message>
    <message>
        <source>Transformed source minus target height: an arrow points up where the fit is too high. Control points are blue, check points green and outliers red. Dashed arrows are shortened.</source>
        <translation>Z de départ transformé moins Z d’arrivée&#xa0;: la flèche pointe vers le haut là où l’ajustement est trop haut. Les points d’appui sont en bleu, les points de contrôle en vert et les points aberrants en rouge. Les flèches en tirets sont tronquées.</translation>
    </message>
    <message>
        <source>Transformed source minus target; north is up. Control points are blue, check points green and outliers red. Dashed arrows are shortened.</source>
        <translation>Départ transformé moins arrivée, nord en haut. Les points d’appui sont en bleu, les points de contrôle en vert et les points aberrants en rouge. Les flèches en tirets sont tronquées.</translation>
    </message>
    <message>
        <source>The lengths of the arrows on the map, largest first.</source>
        <translation>Longueurs des flèches de la carte, par ordre décroissant.</translation>
    </message>
    <message>
        <source>A surface follows its control points closely, so each point is drawn with its leave-one-out error.</source>
        <translation>Une surface suit de près ses points d’appui&#xa0;: chacun est donc tracé avec son écart en validation croisée.</translation>
    </message>
    <message>
        <source>Grey crosses are excluded points.</source>
        <translation>Les croix grises sont les points exclus.</translation>
    </message>
    <message>
        <source>A sample of {shown} of the {count} points is drawn, including the outliers.</source>
        <translation>Seul un échantillon de {shown} points sur {count} est dessiné, points aberrants compris.</translation>
    </message>
    <message>
        <source>From “{source}”, {source_crs}, to “{target}”, {target_crs}.</source>
        <translation>Départ&#xa0;: «&#xa0;{source}&#xa0;», {source_crs}. Arrivée&#xa0;: «&#xa0;{target}&#xa0;», {target_crs}.</translation>
    </message>
    <message>
        <source>From the heights of “{source}” to those of “{target}”, at positions in {crs}.</source>
        <translation>Des hauteurs de «&#xa0;{source}&#xa0;» à celles de «&#xa0;{target}&#xa0;», aux positions en {crs}.</translation>
    </message>
    <message>
        <source>Tolerance in plan: {tolerance}. The largest residual is {size}, at {id}.</source>
        <translation>Tolérance planimétrique&#xa0;: {tolerance}. Le plus grand résidu est de {size}, au point {id}.</translation>
    </message>
    <message>
        <source>Tolerance in height: {tolerance}. The largest residual is {size}, at {id}.</source>
        <translation>Tolérance altimétrique&#xa0;: {tolerance}. Le plus grand résidu est de {size}, au point {id}.</translation>
    </message>
    <message>
        <source>No tolerance was given, so the fit is neither accepted nor refused.</source>
        <translation>Aucune tolérance n’a été fixée&#xa0;: l’ajustement n’est ni accepté ni refusé.</translation>
    </message>
    <message>
        <source>There is no redundancy, so the residuals are 0 and prove nothing.</source>
        <translation>Il n’y a aucune redondance&#xa0;: les résidus sont nuls et ne prouvent rien.</translation>
    </message>
    <message>
        <source>Accepted</source>
        <translation>Accepté</translation>
    </message>
    <message>
        <source>Not accepted</source>
        <translation>Refusé</translation>
    </message>
    <message>
        <source>Out of tolerance: {ids}.</source>
        <translation>Hors tolérance&#xa0;: {ids}.</translation>
    </message>
    <message>
        <source>Statistics</source>
        <translation>Statistiques</translation>
    </message>
    <message>
        <source>σ0, relative to the a priori standard deviation</source>
        <translation>σ0, rapporté à l’écart-type a priori</translation>
    </message>
    <message>
        <source>σ0 a posteriori (m)</source>
        <translation>σ0 a posteriori (m)</translation>
    </message>
    <message>
        <source>Standard deviation of a coordinate, without outliers (m)</source>
        <translation>Écart-type d’une coordonnée, sans les points aberrants (m)</translation>
    </message>
    <message>
        <source>Tolerance (m)</source>
        <translation>Tolérance (m)</translation>
    </message>
    <message>
        <source>Outliers are not counted in this ranking. Your model is highlighted. The simplest model within 5 % of the best is “{model}”.</source>
        <translation>Ce classement ne tient pas compte des points aberrants&#xa0;; votre modèle est surligné. Le modèle le plus simple à moins de 5&#xa0;% du meilleur est «&#xa0;{model}&#xa0;».</translation>
    </message>
    <message>
        <source>Control points</source>
        <translation>Points d’appui</translation>
    </message>
    <message>
        <source>Degrees of freedom</source>
        <translation>Degrés de liberté</translation>
    </message>
    <message>
        <source>Quantity</source>
        <translation>Grandeur</translation>
    </message>
    <message>
        <source>Correlations</source>
        <translation>Corrélations</translation>
    </message>
    <message>
        <source>Global test: 95 % interval of σ0</source>
        <translation>Test global&#xa0;: intervalle de σ0 à 95&#xa0;%</translation>
    </message>
    <message>
        <source>Leave-one-out error (m)</source>
        <translation>Écart en validation croisée (m)</translation>
    </message>
    <message>
        <source>Outlier test statistic</source>
        <translation>Statistique du test des points aberrants</translation>
    </message>
    <message>
        <source>Outlier in height only</source>
        <translation>Aberrant en altimétrie seulement</translation>
    </message>
    <message>
        <source>Minimal detectable bias (m)</source>
        <translation>Plus petite faute décelable (m)</translation>
    </message>
    <message>
        <source>Minimal detectable bias in height (m)</source>
        <translation>Plus petite faute décelable en altimétrie (m)</translation>
    </message>
    <message>
        <source>Source minus target height (m)</source>
        <translation>Z de départ moins Z d’arrivée (m)</translation>
    </message>
    <message>
        <source>Outlier</source>
        <translation>Point aberrant</translation>
    </message>
    <message>
        <source>Cannot be told apart from</source>
        <translation>Indiscernable de</translation>
    </message>
    <message>
        <source>The input seems to be wrong: read the first warning before you use these figures.</source>
        <translation>Les données semblent erronées&#xa0;: lisez le premier avertissement avant ces chiffres.</translation>
    </message>
    <message>
        <source>Transformation: {model}</source>
        <translation>Transformation&#xa0;: {model}</translation>
    </message>
    <message>
        <source>Name of the fit</source>
        <translation>Nom de l’ajustement</translation>
    </message>
    <message>
        <source>Points are paired by id. The type of the field, letter case and extra spaces are ignored.</source>
        <translation>Les points sont appariés par leur matricule, sans tenir compte du type du champ, de la casse ni des espaces superflus.</translation>
    </message>
    <message>
        <source>Each point is tested against the fit of the others, with a 5 % probability of a false alarm in the whole fit.</source>
        <translation>Chaque point est testé par rapport à l’ajustement des autres, avec une probabilité de fausse alarme de 5&#xa0;% sur l’ensemble de l’ajustement.</translation>
    </message>
    <message>
        <source>Applies to heights. If it is empty, the standard deviations in plan are used.</source>
        <translation>S’applique à l’altimétrie. À défaut, les écarts-types planimétriques sont utilisés.</translation>
    </message>
    <message>
        <source>Source id field</source>
        <translation>Champ des matricules de départ</translation>
    </message>
    <message>
        <source>Target id field</source>
        <translation>Champ des matricules d’arrivée</translation>
    </message>
    <message>
        <source>Angle unit</source>
        <translation>Unité d’angle</translation>
    </message>
    <message>
        <source>Small angles are given in arc-seconds with degrees, and in dmgr (0.0001 grad) with grads.</source>
        <translation>Les petits angles sont en secondes d’arc avec les degrés, et en dmgr (0.0001 grade) avec les grades.</translation>
    </message>
    <message>
        <source>Flag outliers, and keep them in the fit</source>
        <translation>Les signaler et les garder dans l’ajustement</translation>
    </message>
    <message>
        <source>Reject outliers one at a time, and refit</source>
        <translation>Les rejeter un à un et réajuster</translation>
    </message>
    <message>
        <source>Outliers</source>
        <translation>Points aberrants</translation>
    </message>
    <message>
        <source>Points used in plan only</source>
        <translation>Points utilisés en planimétrie seulement</translation>
    </message>
    <message>
        <source>An expression on the source layer. Where it is true, the point&apos;s height is neither fitted nor tested.</source>
        <translation>Une expression sur la couche de départ. Là où elle est vraie, le Z du point n’est ni ajusté ni testé.</translation>
    </message>
    <message>
        <source>Variances</source>
        <translation>Variances</translation>
    </message>
    <message>
        <source>With separate variances, plan and height are tested separately, so a point with a wrong height is still used in plan.</source>
        <translation>Avec deux variances, planimétrie et altimétrie sont testées séparément&#xa0;: un Z faux ne fait pas rejeter le point en planimétrie.</translation>
    </message>
    <message>
        <source>The points in the system to transform from.</source>
        <translation>Les points dans le système de départ.</translation>
    </message>
    <message>
        <source>The same points in the system to transform to.</source>
        <translation>Les mêmes points dans le système d’arrivée.</translation>
    </message>
    <message>
        <source>The fit is accepted if no control or check point has a residual larger than this.</source>
        <translation>L’ajustement est accepté si aucun point d’appui ou de contrôle n’a de résidu supérieur à cette valeur.</translation>
    </message>
    <message>
        <source>One variance for plan and height</source>
        <translation>Une seule, commune à la planimétrie et à l’altimétrie</translation>
    </message>
    <message>
        <source>Separate variances, if the points show a difference</source>
        <translation>Deux, si les points montrent une différence</translation>
    </message>
    <message>
        <source>Standard deviation field for heights (m)</source>
        <translation>Champ des écarts-types altimétriques (m)</translation>
    </message>
    <message>
        <source>Target standard deviation field for heights (m)</source>
        <translation>Champ des écarts-types altimétriques d’arrivée (m)</translation>
    </message>
    <message>
        <source>Tolerance in height (m)</source>
        <translation>Tolérance altimétrique (m)</translation>
    </message>
    <message>
        <source>The fit is accepted only if no control or check point has a residual in height larger than this.</source>
        <translation>L’ajustement n’est accepté que si aucun point d’appui ou de contrôle n’a de résidu altimétrique supérieur à cette valeur.</translation>
    </message>
    <message>
        <source>A priori standard deviation (m)</source>
        <translation>Écart-type a priori (m)</translation>
    </message>
    <message>
        <source>The standard deviation of the difference between source and target, in one coordinate. It enables the global test.</source>
        <translation>Celui de la différence départ-arrivée, sur une coordonnée. Il active le test global.</translation>
    </message>
    <message>
        <source>Standard deviation field (m)</source>
        <translation>Champ des écarts-types (m)</translation>
    </message>
    <message>
        <source>Weights each point by 1/σ², where σ is the value of this field.</source>
        <translation>Pondère chaque point par 1/σ², où σ est la valeur de ce champ.</translation>
    </message>
    <message>
        <source>Check points</source>
        <translation>Points de contrôle</translation>
    </message>
    <message>
        <source>An expression on the source layer. The points where it is true are not fitted, and are used to test the fit.</source>
        <translation>Une expression sur la couche de départ. Les points qui la vérifient restent hors de l’ajustement et servent à le contrôler.</translation>
    </message>
    <message>
        <source>Excluded points</source>
        <translation>Points exclus</translation>
    </message>
    <message>
        <source>An expression on the source layer. The points where it is true are neither fitted nor tested.</source>
        <translation>Une expression sur la couche de départ. Les points qui la vérifient ne sont ni ajustés ni testés.</translation>
    </message>
    <message>
        <source>Target standard deviation field (m)</source>
        <translation>Champ des écarts-types d’arrivée (m)</translation>
    </message>
    <message>
        <source>The target point&apos;s own standard deviation. The variances of the source and the target are added.</source>
        <translation>L’écart-type propre au point d’arrivée. Les variances de départ et d’arrivée s’ajoutent.</translation>
    </message>
    <message>
        <source>By default, the title of the project.</source>
        <translation>Par défaut, celui du projet.</translation>
    </message>
    <message>
        <source>Author of the report</source>
        <translation>Auteur du rapport</translation>
    </message>
    <message>
        <source>By default, the author of the project.</source>
        <translation>Par défaut, l’auteur du projet.</translation>
    </message>
    <message>
        <source>Reasons for leaving points out</source>
        <translation>Motifs d’exclusion des points</translation>
    </message>
    <message>
        <source>The report prints each reason beside its point. For example: {example}</source>
        <translation>Le rapport imprime chaque motif à côté de son point. Par exemple&#xa0;: {example}</translation>
    </message>
    <message>
        <source>A priori standard deviation in height (m)</source>
        <translation>Écart-type altimétrique a priori (m)</translation>
    </message>
    <message>
        <source>The grid is distorted by points that disagree with their neighbours: {ids}. Correct them, or run again with outliers rejected.</source>
        <translation>La grille est déformée par des points en désaccord avec leurs voisins&#xa0;: {ids}. Corrigez-les ou relancez en rejetant les points aberrants.</translation>
    </message>
    <message>
        <source>A grid needs a file from “Estimate a datum transformation (7 parameters)”, fitted on layers that have CRSs.</source>
        <translation>Une grille nécessite un fichier produit par «&#xa0;Estimer un changement de système (7 paramètres)&#xa0;», à partir de couches qui ont un SCR.</translation>
    </message>
    <message>
        <source>End the grid&apos;s name with .gsb or .tif.</source>
        <translation>Donnez à la grille l’extension .gsb ou .tif.</translation>
    </message>
    <message>
        <source>The points of this fit do not lie on the Earth. Check the layers&apos; CRSs.</source>
        <translation>Les points de cet ajustement ne sont pas sur la Terre. Vérifiez le SCR des couches.</translation>
    </message>
    <message>
        <source>The extent holds none of the fit&apos;s points. Check its coordinates and its CRS.</source>
        <translation>L’emprise ne contient aucun point de l’ajustement. Vérifiez ses coordonnées et son SCR.</translation>
    </message>
    <message>
        <source>These points lie outside the grid: {ids}. Widen `extent` to include them.</source>
        <translation>Ces points sont hors de la grille&#xa0;: {ids}. Élargissez `extent` pour les inclure.</translation>
    </message>
    <message>
        <source>The spacing is too wide for the model: interpolation adds an error of {error}. Reduce the spacing.</source>
        <translation>Le pas est trop grand pour le modèle&#xa0;: l’interpolation ajoute {error}. Réduisez-le.</translation>
    </message>
    <message>
        <source>The grid does little or no better than the transformation alone, which also takes heights into account. Prefer the transformation.</source>
        <translation>La grille ne fait guère mieux, voire moins bien, que la transformation seule, qui tient compte en outre des hauteurs. Préférez la transformation.</translation>
    </message>
    <message>
        <source>The expected error at a new point among the control points is about {after}, against {before} with the transformation alone. The grid does not change heights.</source>
        <translation>En un point nouveau de la zone couverte par les points d’appui, l’erreur attendue est d’environ {after}, contre {before} avec la transformation seule. La grille ne modifie pas les hauteurs.</translation>
    </message>
    <message>
        <source>Shift grid</source>
        <translation>Grille de transformation</translation>
    </message>
    <message>
        <source>From {source} to {target}.</source>
        <translation>De {source} vers {target}.</translation>
    </message>
    <message>
        <source>At the control points</source>
        <translation>Aux points d’appui</translation>
    </message>
    <message>
        <source>Leave-one-out</source>
        <translation>En validation croisée</translation>
    </message>
    <message>
        <source>At the check points</source>
        <translation>Aux points de contrôle</translation>
    </message>
    <message>
        <source>Grid</source>
        <translation>Grille</translation>
    </message>
    <message>
        <source>“{name}” has {columns} × {rows} nodes, {spacing:g}° apart, from longitude {west:g}° to {east:g}° and from latitude {south:g}° to {north:g}°.</source>
        <translation>«&#xa0;{name}&#xa0;» compte {columns} × {rows} nœuds au pas de {spacing:g}°, de {west:g}° à {east:g}° en longitude et de {south:g}° à {north:g}° en latitude.</translation>
    </message>
    <message>
        <source>Cross-validation chose a Matérn covariance of smoothness {smoothness:g} and correlation length {length}, with a noise variance {ratio:.1g} times the signal variance.</source>
        <translation>La validation croisée a retenu la covariance de Matérn de régularité {smoothness:g} et de portée {length}, avec un rapport des variances bruit/signal de {ratio:.1g}.</translation>
    </message>
    <message>
        <source>RMS in plan (m)</source>
        <translation>EMQ planimétrique (m)</translation>
    </message>
    <message>
        <source>Transformation alone</source>
        <translation>Transformation seule</translation>
    </message>
    <message>
        <source>With the grid</source>
        <translation>Avec la grille</translation>
    </message>
    <message>
        <source>Residuals of the transformation alone</source>
        <translation>Résidus de la transformation seule</translation>
    </message>
    <message>
        <source>Leave-one-out errors of the grid</source>
        <translation>Écarts de la grille en validation croisée</translation>
    </message>
    <message>
        <source>`base_crs` must be an ordinary projected CRS, such as a UTM or Lambert zone, and is {crs}. Choose one, or leave it empty.</source>
        <translation>Le paramètre `base_crs` doit être un SCR projeté ordinaire, comme un fuseau UTM ou une zone Lambert, et non {crs}. Choisissez-en un, ou laissez ce champ vide.</translation>
    </message>
    <message>
        <source>PROJ has no formulas for {crs}, so no CRS can derive from it. Clear `base_crs`.</source>
        <translation>PROJ n’a pas de formules pour {crs}&#xa0;: aucun SCR ne peut en dériver. Videz `base_crs`.</translation>
    </message>
    <message>
        <source>The projection of {crs} holds only on its own datum. Reproject the target points to that CRS first.</source>
        <translation>La projection de {crs} ne vaut que dans son propre système géodésique. Reprojetez d’abord les points d’arrivée dans ce SCR.</translation>
    </message>
    <message>
        <source>The site lies far outside the area of use of {crs}. Check `base_crs`.</source>
        <translation>Le chantier est loin de la zone d’utilisation de {crs}. Vérifiez `base_crs`.</translation>
    </message>
    <message>
        <source>{crs} is on another datum than the target. Its projection is applied on the target&apos;s datum, and the fit absorbs the difference.</source>
        <translation>{crs} n’est pas dans le système géodésique d’arrivée. Sa projection est appliquée dans le système géodésique d’arrivée, et l’ajustement absorbe la différence.</translation>
    </message>
    <message>
        <source>{crs} is on another datum than the target, so a rotation or a scale against its grid cannot be held. Reproject the target points to that CRS first, or fit both on several points.</source>
        <translation>{crs} n’est pas dans le système géodésique d’arrivée&#xa0;: on ne peut donc pas fixer de rotation ni d’échelle par rapport à son quadrillage. Reprojetez d’abord les points d’arrivée dans ce SCR, ou ajustez les deux sur plusieurs points.</translation>
    </message>
    <message>
        <source>The ground scale is therefore computed from the levelled heights, and may be off by up to 16 ppm.</source>
        <translation>L’échelle du terrain est donc tirée des altitudes, avec une erreur qui peut atteindre 16 ppm.</translation>
    </message>
    <message>
        <source>Site calibration</source>
        <translation>Calibration de chantier</translation>
    </message>
    <message>
        <source>Assign this CRS to a drawing of the site to georeference it in QGIS, GDAL or QField. The CRS does not transform heights: for Z, apply the transformation file.</source>
        <translation>Assignez ce SCR à un plan du chantier pour le géoréférencer dans QGIS, GDAL ou QField. Le SCR ne transforme pas les Z&#xa0;: pour eux, appliquez le fichier de transformation.</translation>
    </message>
    <message>
        <source>Swap the two layers: the site&apos;s points must be the source.</source>
        <translation>Échangez les deux couches&#xa0;: les points du chantier sont les points de départ.</translation>
    </message>
    <message>
        <source>A CRS with a base has no PROJ string, and a Shapefile cannot store it: use a GeoPackage.</source>
        <translation>Un SCR dérivé d’un SCR de base n’a pas de chaîne PROJ, et un Shapefile ne peut pas le conserver&#xa0;: utilisez un GeoPackage.</translation>
    </message>
    <message>
        <source>Prefer the WKT, since a PROJ string may not name the datum.</source>
        <translation>Préférez le WKT, car une chaîne PROJ peut ne pas nommer le système géodésique.</translation>
    </message>
    <message>
        <source>Assign its CRS; or, between two local grids, use “Estimate a plane transformation”.</source>
        <translation>Assignez-lui son SCR&#xa0;; ou, entre deux repères locaux, utilisez «&#xa0;Estimer une transformation plane&#xa0;».</translation>
    </message>
    <message>
        <source>The source is in {crs}, but a site grid is a plane. Give the site&apos;s points as the source; if you already have, set their layer to have no CRS.</source>
        <translation>La couche de départ est en {crs}, alors que le repère d’un chantier est plan. Prenez les points du chantier comme points de départ&#xa0;; si c’est déjà le cas, retirez le SCR de leur couche.</translation>
    </message>
    <message>
        <source>The calibration uses the site&apos;s coordinates as they are written, whatever their CRS ({crs}).</source>
        <translation>Le calcul prend les coordonnées du chantier telles quelles, quel que soit leur SCR ({crs}).</translation>
    </message>
    <message>
        <source>A height of 0 in “{layer}” is treated as missing: {ids}.</source>
        <translation>Dans «&#xa0;{layer}&#xa0;», un Z nul est considéré comme absent&#xa0;: {ids}.</translation>
    </message>
    <message>
        <source>`fixed_scale` is held, instead of the ground scale of `model`.</source>
        <translation>Le paramètre `fixed_scale` est imposé, à la place de l’échelle du terrain que demande `model`.</translation>
    </message>
    <message>
        <source>`geoid` is ignored, since `heights` keeps Z unchanged. Clear it, or fit heights.</source>
        <translation>Le paramètre `geoid` est ignoré, puisque `heights` laisse Z tel quel. Videz-le ou ajustez l’altimétrie.</translation>
    </message>
    <message>
        <source>The target&apos;s CRS says that its heights are above a geoid already, but `geoid` treats them as ellipsoidal. Clear it, or correct the CRS.</source>
        <translation>Le SCR d’arrivée indique que ses Z sont déjà des altitudes, mais `geoid` les prend pour des hauteurs ellipsoïdales. Videz ce paramètre ou corrigez le SCR.</translation>
    </message>
    <message>
        <source>The target has no CRS that places it on the Earth.</source>
        <translation>La couche d’arrivée n’a pas de SCR qui la place sur la Terre.</translation>
    </message>
    <message>
        <source>Heights in the unit of the site, used instead of the points&apos; Z.</source>
        <translation>Dans l’unité du chantier, à la place du Z des points.</translation>
    </message>
    <message>
        <source>Unit of the site</source>
        <translation>Unité du chantier</translation>
    </message>
    <message>
        <source>The unit of the source&apos;s x, y and z.</source>
        <translation>Celle des x, y et z de départ.</translation>
    </message>
    <message>
        <source>At ground scale, grid distances agree with distances measured at the height of the site.</source>
        <translation>À l’échelle du terrain, une distance mesurée au sol s’accorde avec les coordonnées.</translation>
    </message>
    <message>
        <source>How the site&apos;s z is transformed to the target&apos;s heights. It is fitted on the points that have both.</source>
        <translation>Passage des cotes du chantier aux Z d’arrivée, ajusté sur les points qui ont les deux.</translation>
    </message>
    <message>
        <source>Geoid</source>
        <translation>Géoïde</translation>
    </message>
    <message>
        <source>A grid of geoid heights. The vertical offset and the slopes are then fitted in addition to it.</source>
        <translation>Une grille d’ondulations du géoïde, auxquelles s’ajoutent alors le décalage et les pentes.</translation>
    </message>
    <message>
        <source>Name of the CRS</source>
        <translation>Nom du SCR</translation>
    </message>
    <message>
        <source>By default, the name of the source layer.</source>
        <translation>Par défaut, celui de la couche de départ.</translation>
    </message>
    <message>
        <source>Base CRS</source>
        <translation>SCR de base</translation>
    </message>
    <message>
        <source>The projected CRS that the site&apos;s grid derives from, by a translation, rotation and scale.</source>
        <translation>Le SCR projeté dont dérive le repère du chantier, par translation, rotation et mise à l’échelle.</translation>
    </message>
    <message>
        <source>Fixed rotation (anticlockwise, degrees by default)</source>
        <translation>Rotation fixée (sens antihoraire, degrés par défaut)</translation>
    </message>
    <message>
        <source>The known angle from north to the site&apos;s y axis, anticlockwise, in the angle unit. North is that of the base CRS&apos;s grid if there is one, and otherwise true north. For a bearing of 12.5, type -12.5.</source>
        <translation>L’angle connu du nord à l’axe y du chantier, dans le sens antihoraire et dans l’unité d’angle. Le nord est celui du quadrillage du SCR de base s’il y en a un, et sinon le nord géographique. Pour un gisement de 12,5, saisissez -12,5.</translation>
    </message>
    <message>
        <source>Fixed scale</source>
        <translation>Échelle fixée</translation>
    </message>
    <message>
        <source>The known length of one metre of the site, such as 0.99975. It is measured on the base CRS&apos;s grid if there is one, and otherwise on the ground.</source>
        <translation>La longueur connue d’un mètre du chantier, par exemple 0.99975. Elle se mesure dans le plan du SCR de base s’il y en a un, et sinon sur le terrain.</translation>
    </message>
    <message>
        <source>US survey feet</source>
        <translation>Pieds US</translation>
    </message>
    <message>
        <source>Save the CRS as a user CRS</source>
        <translation>Enregistrer le SCR comme SCR utilisateur</translation>
    </message>
    <message>
        <source>The rotation is measured anticlockwise, from true north at the centre to the site&apos;s y axis.</source>
        <translation>La rotation se compte en sens antihoraire, depuis le nord géographique (pris au centre) jusqu’à l’axe y du chantier.</translation>
    </message>
    <message>
        <source>A target height is the site&apos;s z, plus the geoid height from “{name}”, plus the vertical offset and the effect of any slopes from the centre.</source>
        <translation>La hauteur d’arrivée est la cote du chantier, augmentée de l’ondulation du géoïde «&#xa0;{name}&#xa0;», du décalage et de l’effet des pentes éventuelles, comptées depuis le centre.</translation>
    </message>
    <message>
        <source>One metre of the site grid is {scale:.8f} m on the ground. At exactly 1, grid distances agree with distances measured on the ground.</source>
        <translation>Un mètre du chantier vaut {scale:.8f} m sur le terrain&#xa0;; s’il valait 1 m, les distances mesurées s’accorderaient exactement avec les coordonnées.</translation>
    </message>
    <message>
        <source>The scale is fixed to ground scale, so grid distances agree with distances measured on the ground.</source>
        <translation>L’échelle est fixée à celle du terrain&#xa0;: une distance mesurée s’accorde donc avec les coordonnées.</translation>
    </message>
    <message>
        <source>Z is kept unchanged.</source>
        <translation>Z reste tel quel.</translation>
    </message>
    <message>
        <source>A target height is the site&apos;s z, plus the vertical offset and the effect of any slopes from the centre.</source>
        <translation>Le Z d’arrivée est la cote du chantier, augmentée du décalage et de l’effet des pentes éventuelles, comptées depuis le centre.</translation>
    </message>
    <message>
        <source>The CRS “{name}”: derived from {base}</source>
        <translation>Le SCR «&#xa0;{name}&#xa0;»&#xa0;: dérivé de {base}</translation>
    </message>
    <message>
        <source>The base&apos;s projection is applied on the target&apos;s datum.</source>
        <translation>La projection du SCR de base est appliquée dans le système géodésique d’arrivée.</translation>
    </message>
    <message>
        <source>The CRS “{name}”: Hotine oblique Mercator, variant B</source>
        <translation>Le SCR «&#xa0;{name}&#xa0;»&#xa0;: Mercator oblique de Hotine, variante B</translation>
    </message>
    <message>
        <source>x of the centre</source>
        <translation>x du centre</translation>
    </message>
    <message>
        <source>y of the centre</source>
        <translation>y du centre</translation>
    </message>
    <message>
        <source>Rotation</source>
        <translation>Rotation</translation>
    </message>
    <message>
        <source>Scale relative to the ground</source>
        <translation>Échelle par rapport au terrain</translation>
    </message>
    <message>
        <source>Slope to the east</source>
        <translation>Pente vers l’est</translation>
    </message>
    <message>
        <source>Slope to the north</source>
        <translation>Pente vers le nord</translation>
    </message>
    <message>
        <source>Held against the base&apos;s grid</source>
        <translation>Fixé par rapport au quadrillage de base</translation>
    </message>
    <message>
        <source>Held, and not fitted</source>
        <translation>Fixé, et non ajusté</translation>
    </message>
    <message>
        <source>Fixed rotation, anticlockwise</source>
        <translation>Rotation fixée, sens antihoraire</translation>
    </message>
    <message>
        <source>Easting of the centre on the base (m)</source>
        <translation>Coordonnée est du centre dans le SCR de base (m)</translation>
    </message>
    <message>
        <source>Northing of the centre on the base (m)</source>
        <translation>Coordonnée nord du centre dans le SCR de base (m)</translation>
    </message>
    <message>
        <source>Rotation from the base&apos;s grid north ({unit})</source>
        <translation>Rotation depuis le nord du quadrillage de base ({unit})</translation>
    </message>
    <message>
        <source>Length of one site metre on the base&apos;s grid</source>
        <translation>Longueur d’un mètre du chantier dans le plan du SCR de base</translation>
    </message>
    <message>
        <source>Height of the ground above the ellipsoid (m)</source>
        <translation>Hauteur ellipsoïdale du terrain (m)</translation>
    </message>
    <message>
        <source>Latitude of the centre</source>
        <translation>Latitude du centre</translation>
    </message>
    <message>
        <source>Longitude of the centre, from Greenwich</source>
        <translation>Longitude du centre, depuis Greenwich</translation>
    </message>
    <message>
        <source>Azimuth of the initial line (°)</source>
        <translation>Azimut de la ligne initiale (°)</translation>
    </message>
    <message>
        <source>Angle from the rectified to the skew grid (°)</source>
        <translation>Angle du quadrillage rectifié au quadrillage oblique (°)</translation>
    </message>
    <message>
        <source>Scale factor on the initial line</source>
        <translation>Facteur d’échelle sur la ligne initiale</translation>
    </message>
    <message>
        <source>Easting at the centre ({unit})</source>
        <translation>Coordonnée Est du centre ({unit})</translation>
    </message>
    <message>
        <source>Northing at the centre ({unit})</source>
        <translation>Coordonnée Nord du centre ({unit})</translation>
    </message>
    <message>
        <source>Correct the expression “{text}”: {cause}</source>
        <translation>Corrigez l’expression «&#xa0;{text}&#xa0;»&#xa0;: {cause}</translation>
    </message>
    <message>
        <source>In “{layer}”, {announced} features are selected, but only {count} of them could be read. Reload the layer, and select them again.</source>
        <translation>Dans «&#xa0;{layer}&#xa0;», {announced} entités sont sélectionnées, mais seules {count} ont pu être lues. Rechargez la couche, puis sélectionnez-les de nouveau.</translation>
    </message>
    <message>
        <source>In “{layer}”, {count} of the {total} features have a damaged geometry, and are read without one (feature ids {ids}). Draw them again, or use another copy of the file.</source>
        <translation>Dans «&#xa0;{layer}&#xa0;», {count} des {total} entités ont une géométrie endommagée et sont lues sans géométrie (identifiants {ids}). Redessinez-les ou utilisez une autre copie du fichier.</translation>
    </message>
    <message>
        <source>The layer “{layer}” reports {announced} features, but only {count} could be read. Its file may be damaged or truncated: check it, or use another copy.</source>
        <translation>La couche «&#xa0;{layer}&#xa0;» annonce {announced} entités, mais seules {count} ont pu être lues. Son fichier est peut-être endommagé ou tronqué&#xa0;: vérifiez-le ou utilisez une autre copie.</translation>
    </message>
    <message>
        <source>The layer “{layer}” is damaged, and may hold more than the {count} features that could be read ({cause}). Check it, or use another copy.</source>
        <translation>La couche «&#xa0;{layer}&#xa0;» est endommagée et contient peut-être plus que les {count} entités qui ont pu être lues ({cause}). Vérifiez-la ou utilisez une autre copie.</translation>
    </message>
    <message>
        <source>The layer “{layer}” is empty. Choose another, or check its filter and its selection.</source>
        <translation>La couche «&#xa0;{layer}&#xa0;» est vide. Choisissez-en une autre ou vérifiez son filtre et sa sélection.</translation>
    </message>
    <message>
        <source>The layer “{layer}” is geocentric but has no Z. Check its CRS.</source>
        <translation>La couche «&#xa0;{layer}&#xa0;» est géocentrique mais n’a pas de Z. Vérifiez son SCR.</translation>
    </message>
    <message>
        <source>The layer “{layer}” has no field “{name}”. Choose one of: {fields}.</source>
        <translation>La couche «&#xa0;{layer}&#xa0;» n’a pas de champ «&#xa0;{name}&#xa0;». Choisissez parmi&#xa0;: {fields}.</translation>
    </message>
    <message>
        <source>The layer “{layer}” is empty. It is a temporary layer, whose features QGIS does not save with the project. Import or compute it again.</source>
        <translation>La couche «&#xa0;{layer}&#xa0;» est vide. C’est une couche temporaire, dont QGIS n’enregistre pas les entités avec le projet. Importez-la ou calculez-la de nouveau.</translation>
    </message>
    <message>
        <source>The input changed while it was being read. Run again when nothing is writing to it.</source>
        <translation>La couche en entrée a changé pendant sa lecture. Relancez quand plus rien n’y écrit.</translation>
    </message>
    <message>
        <source>In “{layer}”, these are the positions of texts, and not of marks: {ids}. A text is usually drawn beside its mark, so the whole result may be shifted, and no residual would show it. Use the drawing&apos;s lines or symbols instead, unless you know that each text is exactly on its mark.</source>
        <translation>Dans «&#xa0;{layer}&#xa0;», ces positions sont celles de textes, et non de repères&#xa0;: {ids}. Un texte est d’ordinaire dessiné à côté de son repère&#xa0;: tout le résultat peut donc être décalé sans qu’aucun résidu ne le montre. Utilisez plutôt les lignes ou les symboles du dessin, sauf si vous savez que chaque texte est exactement sur son repère.</translation>
    </message>
    <message>
        <source>In “{layer}”, texts are read at the marks that they stand for: the insertion point of an attribute&apos;s block, or the point or symbol beside a text.</source>
        <translation>Dans «&#xa0;{layer}&#xa0;», les textes sont lus aux repères qu’ils désignent&#xa0;: le point d’insertion du bloc d’un attribut, ou le point ou symbole voisin d’un texte.</translation>
    </message>
    <message>
        <source>In “{layer}”, features without an id or a position are skipped: {count} (feature ids {ids}). Complete them if they should be used.</source>
        <translation>Dans «&#xa0;{layer}&#xa0;», des entités sans matricule ou sans position sont ignorées&#xa0;: {count} (identifiants {ids}). Complétez-les si elles doivent servir.</translation>
    </message>
    <message>
        <source>Some ids are repeated in “{layer}”: {ids}. Give each point a unique id, or choose another field.</source>
        <translation>Des matricules sont en double dans «&#xa0;{layer}&#xa0;»&#xa0;: {ids}. Donnez à chaque point le sien ou choisissez un autre champ.</translation>
    </message>
    <message>
        <source>{row}: “{text}” in the field “{field}” is not a number. Correct it.</source>
        <translation>{row}&#xa0;: «&#xa0;{text}&#xa0;», dans le champ «&#xa0;{field}&#xa0;», n’est pas un nombre. Corrigez-le.</translation>
    </message>
    <message>
        <source>In “{layer}”, {ids} have several points each. Give every point a feature of its own.</source>
        <translation>Dans «&#xa0;{layer}&#xa0;», ces entités contiennent plusieurs points&#xa0;: {ids}. Créez une entité par point.</translation>
    </message>
    <message>
        <source>Not every feature could be written ({cause}). Check that the disk is not full, and that the output&apos;s format accepts these fields and geometries.</source>
        <translation>Certaines entités n’ont pas pu être écrites ({cause}). Vérifiez l’espace disque, et que le format de sortie accepte ces champs et ces géométries.</translation>
    </message>
    <message>
        <source>Some vertices have no height, which this format cannot store. Write a GeoPackage, or drop the Z values.</source>
        <translation>Des sommets n’ont pas de Z, ce que ce format n’admet pas. Enregistrez en GeoPackage ou supprimez les Z.</translation>
    </message>
    <message>
        <source>{count} of the features (ids {ids})</source>
        <translation>{count} des entités (identifiants {ids})</translation>
    </message>
    <message>
        <source>No feature of “{layer}” has a position. Choose another layer.</source>
        <translation>Aucune entité de «&#xa0;{layer}&#xa0;» n’a de position. Choisissez une autre couche.</translation>
    </message>
    <message>
        <source>No feature can be transformed: all lie outside the domain of the CRS or of the grid. Look for swapped axes, grads taken for degrees, or the wrong CRS or zone.</source>
        <translation>Aucune entité ne peut être transformée&#xa0;: toutes sont hors du domaine du SCR ou de la grille. Cherchez des axes permutés, des grades pris pour des degrés, ou une erreur de SCR ou de zone.</translation>
    </message>
    <message>
        <source>Features that cannot be transformed keep their attributes but have no geometry: {count} (ids {ids}). They lie outside the domain of the CRS or of the grid.</source>
        <translation>Les entités qui ne peuvent pas être transformées gardent leurs attributs mais n’ont pas de géométrie&#xa0;: {count} (identifiants {ids}). Elles sont hors du domaine du SCR ou de la grille.</translation>
    </message>
    <message>
        <source>Some features have vertices under different fits, so their shape and area change: {what}. To keep their shape, transform them with one fit.</source>
        <translation>Des entités ont des sommets qui relèvent d’ajustements différents, et leur forme et leur surface changent donc&#xa0;: {what}. Pour garder leur forme, transformez-les avec un seul ajustement.</translation>
    </message>
    <message>
        <source>Curves stay curves: each arc passes through its three transformed points.</source>
        <translation>Les courbes restent des courbes&#xa0;: chaque arc passe par ses trois points transformés.</translation>
    </message>
    <message>
        <source>Texts such as “{text}” are written in a form that a spreadsheet leaves unchanged. For a data collector, write a .txt file.</source>
        <translation>Les textes tels que «&#xa0;{text}&#xa0;» sont écrits sous une forme qu’un tableur ne modifie pas. Pour un carnet de terrain, écrivez un fichier .txt.</translation>
    </message>
    <message>
        <source>A spreadsheet would run “{text}” as a formula. For a spreadsheet, write a .csv file.</source>
        <translation>Un tableur exécuterait «&#xa0;{text}&#xa0;» comme une formule. Pour un tableur, écrivez un fichier .csv.</translation>
    </message>
    <message>
        <source>LandXML holds northings and eastings, which {crs} does not have. Choose a projected `CRS`, or write a .csv or .txt file.</source>
        <translation>LandXML contient des coordonnées Nord et Est, que {crs} n’a pas. Choisissez un SCR projeté pour le paramètre `CRS`, ou écrivez un fichier .csv ou .txt.</translation>
    </message>
    <message>
        <source>A list holds at most {limit} points. Export a selection.</source>
        <translation>Une liste contient au plus {limit} points. Exportez une sélection.</translation>
    </message>
    <message>
        <source>No feature has a position, so there is no point to write.</source>
        <translation>Aucune entité n’a de position&#xa0;: il n’y a aucun point à écrire.</translation>
    </message>
    <message>
        <source>Fields written: {fields}.</source>
        <translation>Champs écrits&#xa0;: {fields}.</translation>
    </message>
    <message>
        <source>The points are numbered from 1. To name them, choose `ID_FIELD`.</source>
        <translation>Les points sont numérotés à partir de 1. Pour les nommer, choisissez le paramètre `ID_FIELD`.</translation>
    </message>
    <message>
        <source>Features without a position are not in the list: {what}.</source>
        <translation>Les entités sans position ne sont pas dans la liste&#xa0;: {what}.</translation>
    </message>
    <message>
        <source>These points have no height, which an instrument may read as 0: {ids}.</source>
        <translation>Ces points n’ont pas de Z, ce qu’un instrument peut lire comme 0&#xa0;: {ids}.</translation>
    </message>
    <message>
        <source>Points without an id: {count}. Name them, or choose another `ID_FIELD`.</source>
        <translation>Points sans matricule&#xa0;: {count}. Nommez-les, ou changez le paramètre `ID_FIELD`.</translation>
    </message>
    <message>
        <source>Several points have the same id, and an instrument may keep only one: {ids}.</source>
        <translation>Plusieurs points ont le même matricule, et un instrument peut n’en garder qu’un&#xa0;: {ids}.</translation>
    </message>
    <message>
        <source>The file names a CRS that QGIS does not know: “{crs}”. Set `CRS`.</source>
        <translation>Le fichier indique un SCR que QGIS ne connaît pas&#xa0;: «&#xa0;{crs}&#xa0;». Renseignez `CRS`.</translation>
    </message>
    <message>
        <source>The file names its CRS: {crs}.</source>
        <translation>Le fichier indique son SCR&#xa0;: {crs}.</translation>
    </message>
    <message>
        <source>The file says that its coordinates are in {named}, but they are taken to be in {given}. Leave `CRS` empty to follow the file.</source>
        <translation>Le fichier indique des coordonnées en {named}, mais elles sont prises en {given}. Laissez `CRS` vide pour suivre le fichier.</translation>
    </message>
    <message>
        <source>This format cannot store a missing Z, so the heights are in a field. Write a GeoPackage to keep them as Z.</source>
        <translation>Ce format n’admet pas de Z manquant&#xa0;: les Z sont placés dans un champ. Enregistrez en GeoPackage pour les garder dans la géométrie.</translation>
    </message>
    <message>
        <source>Workbook, sheet “{name}”.</source>
        <translation>Classeur, feuille «&#xa0;{name}&#xa0;».</translation>
    </message>
    <message>
        <source>The file is a damaged workbook, or another kind of archive. Save the list as CSV, XLSX or ODS.</source>
        <translation>Le fichier est un classeur endommagé, ou une autre sorte d’archive. Enregistrez la liste en CSV, XLSX ou ODS.</translation>
    </message>
    <message>
        <source>The workbook unpacks to more than {limit} MB. Split it.</source>
        <translation>Le classeur décompressé dépasse {limit} Mo. Découpez-le.</translation>
    </message>
    <message>
        <source>Several sheets hold points ({sheets}). Name one in `SHEET`.</source>
        <translation>Plusieurs feuilles contiennent des points ({sheets}). Indiquez-en une dans `SHEET`.</translation>
    </message>
    <message>
        <source>There is no sheet “{name}”. In `SHEET`, choose one of: {sheets}.</source>
        <translation>Il n’y a pas de feuille «&#xa0;{name}&#xa0;». Dans `SHEET`, choisissez parmi&#xa0;: {sheets}.</translation>
    </message>
    <message>
        <source>Cannot write “{path}”: {cause}. Choose a folder that exists, that you may write to and that has room.</source>
        <translation>Impossible d’écrire «&#xa0;{path}&#xa0;»&#xa0;: {cause}. Choisissez un dossier existant, accessible en écriture et où il reste de la place.</translation>
    </message>
    <message>
        <source>An earlier run was interrupted while it replaced files. The old ones are in “{path}”. Check the files of those names beside that folder before you delete it.</source>
        <translation>Une exécution précédente a été interrompue pendant qu’elle remplaçait des fichiers. Les anciens sont dans «&#xa0;{path}&#xa0;». Vérifiez les fichiers de même nom à côté de ce dossier avant de le supprimer.</translation>
    </message>
    <message>
        <source>{cause}, and the old files are now in “{path}”</source>
        <translation>{cause}, et les anciens fichiers sont maintenant dans «&#xa0;{path}&#xa0;»</translation>
    </message>
    <message>
        <source>The output is a GeoTIFF. End its name with .tif.</source>
        <translation>La sortie est un GeoTIFF. Donnez-lui l’extension .tif.</translation>
    </message>
    <message>
        <source>it is a folder</source>
        <translation>c’est un dossier</translation>
    </message>
    <message>
        <source>a custom CRS</source>
        <translation>un SCR personnalisé</translation>
    </message>
    <message>
        <source>the file holds fewer features than were written</source>
        <translation>le fichier contient moins d’entités qu’il n’en a été écrit</translation>
    </message>
    <message>
        <source>“{name}” is a table, and will hold no geometry. Write a GeoPackage to keep it.</source>
        <translation>«&#xa0;{name}&#xa0;» est une table et ne contiendra pas de géométrie. Enregistrez en GeoPackage pour la garder.</translation>
    </message>
    <message>
        <source>The format of “{name}” cannot store this CRS, so the file will be read as {crs}. Write a GeoPackage.</source>
        <translation>Le format de «&#xa0;{name}&#xa0;» ne peut pas décrire ce SCR&#xa0;: le fichier sera lu en {crs}. Enregistrez en GeoPackage.</translation>
    </message>
    <message>
        <source>“{name}” holds no CRS, though its coordinates are in {crs}. Assign that CRS whenever you open it, or write a GeoPackage.</source>
        <translation>«&#xa0;{name}&#xa0;» ne contient aucun SCR, alors que ses coordonnées sont en {crs}. Assignez-lui ce SCR à chaque ouverture ou enregistrez en GeoPackage.</translation>
    </message>
    <message>
        <source>“{name}” does not store its complete CRS, and will open in the wrong place. Assign {crs} whenever you open it, or write a GeoPackage.</source>
        <translation>«&#xa0;{name}&#xa0;» ne garde pas tout son SCR et s’ouvrira au mauvais endroit. Assignez-lui {crs} à chaque ouverture ou enregistrez en GeoPackage.</translation>
    </message>
    <message>
        <source>The format of “{name}” holds only WGS 84, so it is not in {crs}. Write a GeoPackage.</source>
        <translation>Le format de «&#xa0;{name}&#xa0;» n’admet que WGS 84&#xa0;: le fichier n’est donc pas en {crs}. Enregistrez en GeoPackage.</translation>
    </message>
    <message>
        <source>“{name}” does not store its complete CRS (formats often drop a datum transformation such as +towgs84), and will open {gap} out of place. Assign {crs} whenever you open it, or write a GeoPackage.</source>
        <translation>«&#xa0;{name}&#xa0;» ne garde pas tout son SCR (les formats perdent souvent un changement de système tel que +towgs84) et s’ouvrira décalé de {gap}. Assignez-lui {crs} à chaque ouverture ou enregistrez en GeoPackage.</translation>
    </message>
    <message>
        <source>“{name}” does not keep the vertical part of {crs}, so nothing in it says what its heights are. Write a GeoPackage.</source>
        <translation>«&#xa0;{name}&#xa0;» ne garde pas la partie verticale de {crs}&#xa0;: rien n’y indique la nature des Z. Enregistrez en GeoPackage.</translation>
    </message>
    <message>
        <source>Cannot write “{path}”: {cause}. Close what uses it, check that its disk has room, and try again.</source>
        <translation>Impossible d’écrire «&#xa0;{path}&#xa0;»&#xa0;: {cause}. Fermez ce qui l’utilise, vérifiez qu’il reste de la place sur le disque, et réessayez.</translation>
    </message>
    <message>
        <source>Cannot write “{path}”: {cause}. What was there is unchanged, and the finished result is in {kept}. Take it from there, or close what uses the destination (in QGIS, remove its layer), check that it has room, and run again.</source>
        <translation>Impossible d’écrire «&#xa0;{path}&#xa0;»&#xa0;: {cause}. Ce qui s’y trouvait est intact, et le résultat complet est dans {kept}. Récupérez-le à cet endroit, ou fermez ce qui utilise la destination (dans QGIS, retirez sa couche), vérifiez la place disponible et relancez.</translation>
    </message>
    <message>
        <source>These were written: {places}.</source>
        <translation>Ont été écrits&#xa0;: {places}.</translation>
    </message>
    <message>
        <source>The output “{path}” would overwrite an input or another output. Choose another name.</source>
        <translation>La sortie «&#xa0;{path}&#xa0;» écraserait une entrée ou une autre sortie. Choisissez un autre nom.</translation>
    </message>
    <message>
        <source>Cannot write there: QGIS reads “{provider}”, before the colon, as the name of a data provider, and has none of that name. Choose a name without a colon.</source>
        <translation>Impossible d’écrire à cet endroit&#xa0;: QGIS prend «&#xa0;{provider}&#xa0;», avant les deux-points, pour un fournisseur de données, et n’en connaît aucun de ce nom. Choisissez un nom sans deux-points.</translation>
    </message>
    <message>
        <source>“{name}” holds only points, lines and areas, without texts, colours or these fields: {fields}. Write a GeoPackage to keep the fields. To transform a DXF file with its texts, use “Apply a transformation to a drawing (DXF)”.</source>
        <translation>«&#xa0;{name}&#xa0;» ne contient que des points, des lignes et des surfaces, sans textes, sans couleurs et sans ces champs&#xa0;: {fields}. Écrivez un GeoPackage pour garder les champs. Pour transformer un fichier DXF avec ses textes, utilisez «&#xa0;Appliquer une transformation à un dessin (DXF)&#xa0;».</translation>
    </message>
    <message>
        <source>Features without a geometry are not in “{name}”: {count}. Write a GeoPackage to keep them.</source>
        <translation>Des entités sans géométrie ne sont pas dans «&#xa0;{name}&#xa0;»&#xa0;: {count}. Écrivez un GeoPackage pour les garder.</translation>
    </message>
    <message>
        <source>“{name}” can hold only Western European letters, so these layers have other names in it: {names}.</source>
        <translation>«&#xa0;{name}&#xa0;» n’accepte que les lettres d’Europe occidentale, et ces calques y portent donc un autre nom&#xa0;: {names}.</translation>
    </message>
    <message>
        <source>QGIS takes all of “{name}” for the name of a file, and cannot open it until it is renamed. To write a table into a file, give ogr:dbname=&apos;job.gpkg&apos; table=&quot;name&quot; (geom).</source>
        <translation>QGIS prend «&#xa0;{name}&#xa0;» en entier pour un nom de fichier et ne pourra l’ouvrir qu’une fois renommé. Pour écrire une table dans un fichier, indiquez ogr:dbname=&apos;chantier.gpkg&apos; table=&quot;nom&quot; (geom).</translation>
    </message>
    <message>
        <source>there is no such database</source>
        <translation>cette base de données n’existe pas</translation>
    </message>
    <message>
        <source>Cannot write “{path}”: {cause}. Check that the disk is not full, and that this format accepts these fields and geometries. A GeoPackage does.</source>
        <translation>Impossible d’écrire «&#xa0;{path}&#xa0;»&#xa0;: {cause}. Vérifiez que le disque n’est pas plein, et que ce format accepte ces champs et ces géométries. Un GeoPackage les accepte.</translation>
    </message>
    <message>
        <source>a temporary layer</source>
        <translation>une couche temporaire</translation>
    </message>
    <message>
        <source>Cannot write the table “{table}”: {cause}. Check the connection, and that you may create tables in that schema.</source>
        <translation>Impossible d’écrire la table «&#xa0;{table}&#xa0;»&#xa0;: {cause}. Vérifiez la connexion, et votre droit de créer des tables dans ce schéma.</translation>
    </message>
    <message>
        <source>the table holds fewer features than were written</source>
        <translation>la table contient moins d’entités qu’il n’en a été écrit</translation>
    </message>
    <message>
        <source>it is read-only, or not a database</source>
        <translation>il est en lecture seule, ou n’est pas une base de données</translation>
    </message>
    <message>
        <source>it is locked</source>
        <translation>il est verrouillé</translation>
    </message>
    <message>
        <source>the table could not be copied</source>
        <translation>la table n’a pas pu être copiée</translation>
    </message>
    <message>
        <source>{count} points were paired by position. After a similarity, half of them agree within {distance}.</source>
        <translation>{count} points ont été appariés par leur position. Après une similitude, la moitié d’entre eux concordent à {distance} près.</translation>
    </message>
    <message>
        <source>It may help to filter “{layer}” to the CAD layer that holds the marks, as in Layer = &apos;PARCELS&apos;.</source>
        <translation>Il peut être utile de filtrer «&#xa0;{layer}&#xa0;» sur le calque qui contient les repères, par exemple Layer = &apos;PARCELLES&apos;.</translation>
    </message>
    <message>
        <source>These pairs are farther apart than the others, by up to {distance}: {pairs}. A mark may have moved, or be another point. Check them in the fit.</source>
        <translation>Ces paires ont un écart plus grand que les autres, jusqu’à {distance}&#xa0;: {pairs}. Une borne a peut-être bougé, ou il s’agit d’un autre point. Vérifiez-les dans l’ajustement.</translation>
    </message>
    <message>
        <source>These points are not paired, because another is nearly as close: {pairs}. Pair them by hand if they are right.</source>
        <translation>Ces points ne sont pas appariés, car un autre est presque aussi proche&#xa0;: {pairs}. Appariez-les à la main s’ils sont corrects.</translation>
    </message>
    <message>
        <source>When they were paired, they lay {distance} apart on the map.</source>
        <translation>Lors de l’appariement, ils étaient distants de {distance} sur la carte.</translation>
    </message>
    <message>
        <source>One unit of “{layer}” is {unit} m.</source>
        <translation>Une unité de «&#xa0;{layer}&#xa0;» vaut {unit} m.</translation>
    </message>
    <message>
        <source>“{layer}” is in feet, and so are its paired points. A plane fit takes that up in its scale. For a site calibration, choose feet as the unit of the site.</source>
        <translation>«&#xa0;{layer}&#xa0;» est en pieds, comme ses points appariés. Un ajustement plan en tient compte dans son échelle. Pour une calibration de chantier, choisissez le pied comme unité du chantier.</translation>
    </message>
    <message>
        <source>“{layer}” is a mirror image of “{other}”, and only an affine plane fit accepts that. For another fit, run QGIS&apos;s “Swap X and Y coordinates” on the whole layer, and pair the result.</source>
        <translation>«&#xa0;{layer}&#xa0;» est en miroir par rapport à «&#xa0;{other}&#xa0;», ce que seul un ajustement plan affine accepte. Pour un autre ajustement, permutez les coordonnées X et Y de toute la couche avec l’algorithme de QGIS, puis appariez le résultat.</translation>
    </message>
    <message>
        <source>The points cannot be paired by position: the layers are at least {gap} apart, and partners are looked for within {limit}. Check both CRSs, or give one or two pairs by hand.</source>
        <translation>Les points ne peuvent pas être appariés par leur position&#xa0;: les couches sont distantes d’au moins {gap}, et les homologues sont cherchés à moins de {limit}. Vérifiez les deux SCR ou donnez une ou deux paires à la main.</translation>
    </message>
    <message>
        <source>In “{layer}”, features without a position cannot be paired: {count} (feature ids {ids}).</source>
        <translation>Dans «&#xa0;{layer}&#xa0;», les entités sans position ne peuvent pas être appariées&#xa0;: {count} (identifiants d’entité {ids}).</translation>
    </message>
    <message>
        <source>“{text}” in `seeds` does not single out a point of “{layer}”. Give a name such as {names}, or the point&apos;s x and y in that layer&apos;s CRS.</source>
        <translation>«&#xa0;{text}&#xa0;» dans `seeds` ne désigne pas un point précis de «&#xa0;{layer}&#xa0;». Donnez un nom tel que {names}, ou les x et y du point dans le SCR de cette couche.</translation>
    </message>
    <message>
        <source>“{text}” in `seeds` is not a pair. Write the source point, then =, then the target point, with a semicolon between pairs: B.1 = 1001; B.7 = 1002.</source>
        <translation>«&#xa0;{text}&#xa0;» dans `seeds` n’est pas une paire. Écrivez le point de départ, puis =, puis le point d’arrivée, avec un point-virgule entre les paires&#xa0;: B.1 = 1001; B.7 = 1002.</translation>
    </message>
    <message>
        <source>Fit a transformation</source>
        <translation>Ajuster une transformation</translation>
    </message>
    <message>
        <source>Use a transformation</source>
        <translation>Utiliser une transformation</translation>
    </message>
    <message>
        <source>Design and study projections</source>
        <translation>Concevoir et étudier des projections</translation>
    </message>
    <message>
        <source>Survey</source>
        <translation>Topométrie</translation>
    </message>
    <message>
        <source>Example.</source>
        <translation>Exemple.</translation>
    </message>
    <message>
        <source>Cancelled. No output was kept.</source>
        <translation>Annulé. Aucun résultat n’a été conservé.</translation>
    </message>
    <message>
        <source>There is not enough memory. Work on a part of the data.</source>
        <translation>La mémoire est insuffisante. Traitez une partie des données.</translation>
    </message>
    <message>
        <source>{layer} (areas)</source>
        <translation>{layer} (surfaces)</translation>
    </message>
    <message>
        <source>Add areas</source>
        <translation>Ajouter les surfaces</translation>
    </message>
    <message>
        <source>Gives each parcel its area on the grid, on the ellipsoid and at the height of the ground, in square metres, with its perimeter.</source>
        <translation>Donne à chaque parcelle sa surface en projection, sur l’ellipsoïde et à la hauteur du terrain, en mètres carrés, avec son périmètre.</translation>
    </message>
    <message>
        <source>Choose parcels in UTM and enter the height of the site to get their areas on the ground.</source>
        <translation>Choisissez des parcelles en UTM et saisissez la hauteur du chantier pour obtenir leurs surfaces sur le terrain.</translation>
    </message>
    <message>
        <source>area, parcel, surface, ground area, ellipsoidal area, perimeter, cadastre, lot</source>
        <translation>surface, superficie, aire, contenance, parcelle, surface sur le terrain, périmètre, cadastre, lot</translation>
    </message>
    <message>
        <source>Polygons or closed lines. Their Z gives the height, unless you give another below.</source>
        <translation>Polygones ou lignes fermées. Leur Z donne la hauteur, sauf si vous en donnez une autre ci-dessous.</translation>
    </message>
    <message>
        <source>Height of the ground (m)</source>
        <translation>Hauteur du terrain (m)</translation>
    </message>
    <message>
        <source>One height for all parcels, above the ellipsoid. For a height above sea level, give the geoid height too.</source>
        <translation>Une seule hauteur pour toutes les parcelles, au-dessus de l’ellipsoïde. Pour une altitude, donnez aussi l’ondulation du géoïde.</translation>
    </message>
    <message>
        <source>Elevation model</source>
        <translation>Modèle numérique de terrain (MNT)</translation>
    </message>
    <message>
        <source>Heights in metres, in any CRS. Each parcel takes the mean height over its surface.</source>
        <translation>Valeurs en mètres, dans n’importe quel SCR. Chaque parcelle prend la moyenne sur sa surface.</translation>
    </message>
    <message>
        <source>Parcels with areas</source>
        <translation>Parcelles avec surfaces</translation>
    </message>
    <message>
        <source>{layer} (coordinates)</source>
        <translation>{layer} (coordonnées)</translation>
    </message>
    <message>
        <source>Add coordinates and scale factors</source>
        <translation>Ajouter les coordonnées et les facteurs d’échelle</translation>
    </message>
    <message>
        <source>Adds grid, geographic and geocentric coordinates to points, with the scale factor, the grid convergence and the combined factor from ground to grid at each point.</source>
        <translation>Ajoute aux points leurs coordonnées planes, géographiques et géocentriques, avec le facteur d’échelle, la convergence et le facteur combiné du terrain à la projection.</translation>
    </message>
    <message>
        <source>Choose Lambert Nord and grads to list control points as a Tunisian record sheet does.</source>
        <translation>Choisissez Lambert Nord et les grades pour présenter des points comme sur une fiche signalétique tunisienne.</translation>
    </message>
    <message>
        <source>coordinates, attributes, longitude, latitude, geocentric, dms, grads, scale factor, convergence, combined factor</source>
        <translation>coordonnées, attributs, longitude, latitude, géocentrique, dms, grades, module linéaire, convergence, facteur combiné</translation>
    </message>
    <message>
        <source>Z is read as the kind of height that the CRS defines, or else as an ellipsoidal height. A point without Z gets no height and no combined factor, and its geocentric coordinates are those at a height of 0.</source>
        <translation>Z est l’altitude si le SCR en définit une, sinon la hauteur ellipsoïdale. Un point sans Z n’a ni hauteur ni facteur combiné, et ses coordonnées géocentriques sont prises à la hauteur 0.</translation>
    </message>
    <message>
        <source>CRS of the coordinates</source>
        <translation>SCR des coordonnées</translation>
    </message>
    <message>
        <source>By default, the CRS of the layer. The geometry does not change.</source>
        <translation>Par défaut, celui de la couche. La géométrie ne change pas.</translation>
    </message>
    <message>
        <source>Degrees, minutes and seconds, as text</source>
        <translation>Degrés, minutes et secondes, en texte</translation>
    </message>
    <message>
        <source>Points with coordinates</source>
        <translation>Points avec coordonnées</translation>
    </message>
    <message>
        <source>An imported table states its own unit, which the outputs keep. The standard deviations of angles under Advanced always follow this choice: arc-seconds for degrees, and dmgr for grads.</source>
        <translation>Une table importée indique sa propre unité, que les sorties conservent. Les écarts-types angulaires des paramètres avancés suivent toujours ce choix&#xa0;: secondes d’arc pour les degrés, et dmgr pour les grades.</translation>
    </message>
    <message>
        <source>In arc-seconds with degrees, and in dmgr with grads. By default 3″, which is 9.3 dmgr.</source>
        <translation>En secondes d’arc avec les degrés, et en dmgr avec les grades. Par défaut 3″, soit 9.3 dmgr.</translation>
    </message>
    <message>
        <source>The outlier test has a 5 % probability of a false alarm in the whole adjustment.</source>
        <translation>Le test des observations aberrantes a une probabilité de fausse alerte de 5&#xa0;% sur toute la compensation.</translation>
    </message>
    <message>
        <source>Angle unit, if the table states none</source>
        <translation>Unité d’angle, si la table n’en indique pas</translation>
    </message>
    <message>
        <source>Adjust a traverse or a network</source>
        <translation>Compenser un cheminement ou un réseau</translation>
    </message>
    <message>
        <source>Computes coordinates and heights by least squares from directions, angles, distances and levelling, reduced to the grid of the known points. It finds its own starting values, and names blunders and control points that have moved.</source>
        <translation>Calcule par moindres carrés les coordonnées et les Z à partir de directions, d’angles, de distances et de nivellement, réduits à la projection des points connus. Il trouve lui-même les coordonnées approchées, et désigne les fautes et les points d’appui qui ont bougé.</translation>
    </message>
    <message>
        <source>Read a total station&apos;s field book with “Import a field book”, then give that table and the known marks at both ends of the traverse.</source>
        <translation>Lisez le carnet d’une station totale avec «&#xa0;Importer un carnet de terrain&#xa0;», puis donnez cette table et les bornes connues aux deux bouts du cheminement.</translation>
    </message>
    <message>
        <source>traverse, network, adjustment, least squares, total station, levelling, resection, free station, misclosure, error ellipse</source>
        <translation>cheminement, polygonale, réseau, canevas, compensation, moindres carrés, station totale, nivellement, relèvement, station libre, fermeture, ellipse d’erreur</translation>
    </message>
    <message>
        <source>Adjusted points</source>
        <translation>Points compensés</translation>
    </message>
    <message>
        <source>Standard deviation of a direction (″ or dmgr)</source>
        <translation>Écart-type d’une direction (″ ou dmgr)</translation>
    </message>
    <message>
        <source>Standard deviation of a zenith angle (″ or dmgr)</source>
        <translation>Écart-type d’un angle zénithal (″ ou dmgr)</translation>
    </message>
    <message>
        <source>Standard deviation of a distance (m)</source>
        <translation>Écart-type d’une distance (m)</translation>
    </message>
    <message>
        <source>Part of it that grows with the distance (ppm)</source>
        <translation>Sa part proportionnelle à la distance (ppm)</translation>
    </message>
    <message>
        <source>Standard deviation of each centring (m)</source>
        <translation>Écart-type de chaque centrage (m)</translation>
    </message>
    <message>
        <source>Standard deviation of an instrument or prism height (m)</source>
        <translation>Écart-type d’une hauteur d’instrument ou de prisme (m)</translation>
    </message>
    <message>
        <source>Standard deviation of a levelled height difference (m)</source>
        <translation>Écart-type d’une différence d’altitude par nivellement direct (m)</translation>
    </message>
    <message>
        <source>`refraction` is far from any real value. It is usually 0.13.</source>
        <translation>Le paramètre `refraction` est loin de toute valeur réelle. Il vaut d’ordinaire 0.13.</translation>
    </message>
    <message>
        <source>Known points</source>
        <translation>Points connus</translation>
    </message>
    <message>
        <source>In a projected CRS, with their heights as Z. Without a CRS, the site is taken as flat.</source>
        <translation>Dans un SCR projeté, avec leur Z. Sans SCR, le chantier est supposé plat.</translation>
    </message>
    <message>
        <source>Point id field</source>
        <translation>Champ du matricule des points</translation>
    </message>
    <message>
        <source>Control points in plan</source>
        <translation>Points d’appui en planimétrie</translation>
    </message>
    <message>
        <source>By default, all the known points. The positions of the others are only approximations.</source>
        <translation>Par défaut, tous les points connus. Les positions des autres ne sont que des valeurs approchées.</translation>
    </message>
    <message>
        <source>Control points in height</source>
        <translation>Points d’appui en altimétrie</translation>
    </message>
    <message>
        <source>By default, all the known points that have a height.</source>
        <translation>Par défaut, tous les points connus qui ont un Z.</translation>
    </message>
    <message>
        <source>Control</source>
        <translation>Appui</translation>
    </message>
    <message>
        <source>A free network shows how well the observations agree, whatever the control&apos;s errors.</source>
        <translation>Un réseau libre montre la cohérence des observations, quelles que soient les erreurs des points d’appui.</translation>
    </message>
    <message>
        <source>Observations</source>
        <translation>Observations</translation>
    </message>
    <message>
        <source>One row for each sight, as “Import a field book” writes it: the fields station and target, with any of direction, angle, bearing, slope, zenith, distance and level.</source>
        <translation>Une ligne par visée, comme l’écrit «&#xa0;Importer un carnet de terrain&#xa0;»&#xa0;: les champs station et target, et au choix direction, angle, bearing, slope, zenith, distance et level.</translation>
    </message>
    <message>
        <source>Confidence ellipses</source>
        <translation>Ellipses de confiance</translation>
    </message>
    <message>
        <source>Sights and residuals</source>
        <translation>Visées et résidus</translation>
    </message>
    <message>
        <source>Control points fixed</source>
        <translation>Points d’appui fixes</translation>
    </message>
    <message>
        <source>Free network, with the least shift of the control points</source>
        <translation>Réseau libre, avec le moindre déplacement des points d’appui</translation>
    </message>
    <message>
        <source>{name} cannot be negative.</source>
        <translation>Le paramètre {name} ne peut pas être négatif.</translation>
    </message>
    <message>
        <source>Coefficient of refraction</source>
        <translation>Coefficient de réfraction</translation>
    </message>
    <message>
        <source>Height field of the known points</source>
        <translation>Champ du Z des points connus</translation>
    </message>
    <message>
        <source>By default their Z or, if they have none, a field that is called z.</source>
        <translation>Par défaut leur Z ou, s’ils n’en ont pas, un champ nommé z.</translation>
    </message>
    <message>
        <source>σ0, in plan if there is a plan</source>
        <translation>σ0, en planimétrie s’il y en a une</translation>
    </message>
    <message>
        <source>Degrees of freedom, in plan if there is a plan</source>
        <translation>Degrés de liberté, en planimétrie s’il y en a une</translation>
    </message>
    <message>
        <source>σ0 in height</source>
        <translation>σ0 en altimétrie</translation>
    </message>
    <message>
        <source>Degrees of freedom in height</source>
        <translation>Degrés de liberté en altimétrie</translation>
    </message>
    <message>
        <source>Do not scale the precision by σ0</source>
        <translation>Ne pas multiplier la précision par σ0</translation>
    </message>
    <message>
        <source>Tick it if you trust the instrument&apos;s figures, and the redundancy is low.</source>
        <translation>Cochez cette case si vous vous fiez aux précisions de l’instrument, et que la redondance est faible.</translation>
    </message>
    <message>
        <source>Apply a transformation to a drawing (DXF)</source>
        <translation>Appliquer une transformation à un dessin (DXF)</translation>
    </message>
    <message>
        <source>Transforms a whole DXF drawing with a transformation file. It keeps the layers, colours, texts, arcs, blocks, hatches and dimensions, and names whatever it cannot move.</source>
        <translation>Transforme un dessin DXF entier avec un fichier de transformation. Les calques, couleurs, textes, arcs, blocs, hachures et cotations sont conservés, et tout ce qui ne peut pas être déplacé est signalé.</translation>
    </message>
    <message>
        <source>Transform an old plan to UTM with the file that you estimated, and hand it to a client.</source>
        <translation>Transformez un ancien plan en UTM avec le fichier que vous avez estimé, et remettez-le à un client.</translation>
    </message>
    <message>
        <source>dxf, cad, autocad, drawing, plan, transform, georeference</source>
        <translation>dxf, dao, cao, autocad, dessin, plan, transformer, géoréférencer</translation>
    </message>
    <message>
        <source>DXF drawings</source>
        <translation>Dessins DXF</translation>
    </message>
    <message>
        <source>Drawing</source>
        <translation>Dessin</translation>
    </message>
    <message>
        <source>An ASCII DXF file.</source>
        <translation>Un fichier DXF ASCII.</translation>
    </message>
    <message>
        <source>CRS of the drawing</source>
        <translation>SCR du dessin</translation>
    </message>
    <message>
        <source>Any projected CRS on the datum to transform from. By default, the CRS of the fit.</source>
        <translation>Tout SCR projeté du système géodésique de départ. Par défaut, le SCR de l’ajustement.</translation>
    </message>
    <message>
        <source>Canevas writes DXF, and not DWG. Give the output the extension .dxf.</source>
        <translation>Canevas écrit du DXF, et non du DWG. Donnez à la sortie l’extension .dxf.</translation>
    </message>
    <message>
        <source>All files</source>
        <translation>Tous les fichiers</translation>
    </message>
    <message>
        <source>Apply a transformation to a raster</source>
        <translation>Appliquer une transformation à un raster</translation>
    </message>
    <message>
        <source>Warps a scanned plan or an orthophoto with a transformation file. Pixel values are not changed, except by a height transformation, which corrects those of an elevation model.</source>
        <translation>Rééchantillonne un plan scanné ou une orthophoto avec un fichier de transformation. Les valeurs des pixels ne changent pas, sauf avec une transformation altimétrique, qui corrige celles d’un MNT.</translation>
    </message>
    <message>
        <source>Pick the grid crosses of a scan, fit an affine transformation to their coordinates, and apply it to the scan.</source>
        <translation>Pointez les croisillons d’un plan scanné, ajustez une transformation affine sur leurs coordonnées, et appliquez-la au plan.</translation>
    </message>
    <message>
        <source>warp, georeference, scan, orthophoto, datum shift, gdal</source>
        <translation>déformer, géoréférencer, plan scanné, orthophoto, changement de système, gdal</translation>
    </message>
    <message>
        <source>Nearest neighbour</source>
        <translation>Plus proche voisin</translation>
    </message>
    <message>
        <source>Bilinear</source>
        <translation>Bilinéaire</translation>
    </message>
    <message>
        <source>Cubic</source>
        <translation>Cubique</translation>
    </message>
    <message>
        <source>Input raster</source>
        <translation>Raster en entrée</translation>
    </message>
    <message>
        <source>Resampling</source>
        <translation>Rééchantillonnage</translation>
    </message>
    <message>
        <source>Nearest neighbour keeps the pixel values; the other methods give a smoother image.</source>
        <translation>Le plus proche voisin conserve les valeurs&#xa0;; les autres méthodes les lissent.</translation>
    </message>
    <message>
        <source>Transformed</source>
        <translation>Couche transformée</translation>
    </message>
    <message>
        <source>Apply a transformation</source>
        <translation>Appliquer une transformation</translation>
    </message>
    <message>
        <source>Transforms a vector layer with a transformation file, in either direction. The layer may be in any CRS on the source datum of the transformation.</source>
        <translation>Transforme une couche vecteur avec un fichier de transformation, dans un sens ou dans l’autre. La couche peut être dans tout SCR du système de départ.</translation>
    </message>
    <message>
        <source>Transform the parcels of an old plan from Lambert Nord to WGS 84 / UTM 32N with the file that you estimated.</source>
        <translation>Passez les parcelles d’un ancien plan de Lambert Nord en WGS 84 / UTM 32N avec le fichier que vous avez estimé.</translation>
    </message>
    <message>
        <source>transform, datum shift, helmert, grid, inverse, uncertainty</source>
        <translation>transformer, changement de système, datum, helmert, grille, inverse, incertitude</translation>
    </message>
    <message>
        <source>Transform Z if the fit used heights</source>
        <translation>Transformer Z si l’ajustement comporte des hauteurs</translation>
    </message>
    <message>
        <source>Transform Z</source>
        <translation>Transformer Z</translation>
    </message>
    <message>
        <source>Input layer</source>
        <translation>Couche en entrée</translation>
    </message>
    <message>
        <source>No field can be added to features in place. Untick `uncertainty`.</source>
        <translation>Aucun champ ne peut être ajouté aux entités sur place. Décochez `uncertainty`.</translation>
    </message>
    <message>
        <source>Z values</source>
        <translation>Valeurs de Z</translation>
    </message>
    <message>
        <source>Keep Z unchanged if it is a height above sea level: a datum transformation does not alter such heights.</source>
        <translation>Conservez les altitudes&#xa0;: un changement de système ne les modifie pas.</translation>
    </message>
    <message>
        <source>Add the uncertainty in plan</source>
        <translation>Ajouter l’incertitude planimétrique</translation>
    </message>
    <message>
        <source>Adds the field sd_plan: the standard deviation in plan that the uncertainty of the parameters causes at each point.</source>
        <translation>Champ sd_plan&#xa0;: l’effet de l’incertitude des paramètres sur chaque point.</translation>
    </message>
    <message>
        <source>Build a shift grid</source>
        <translation>Construire une grille de transformation</translation>
    </message>
    <message>
        <source>Models the residuals of a datum transformation by least-squares collocation, and writes the complete transformation as an NTv2 or GeoTIFF grid that PROJ reads. It takes up to {limit} control points.</source>
        <translation>Modélise par collocation les résidus d’un changement de système, puis écrit la transformation complète dans une grille NTv2 ou GeoTIFF lisible par PROJ. Admet jusqu’à {limit} points d’appui.</translation>
    </message>
    <message>
        <source>When neighbouring points have residuals in the same direction, build a grid from the transformation file.</source>
        <translation>Quand les résidus de points voisins ont la même direction, construisez une grille à partir du fichier de transformation.</translation>
    </message>
    <message>
        <source>ntv2, gsb, geotiff, collocation, kriging, distortion model, datum shift</source>
        <translation>ntv2, gsb, geotiff, collocation, krigeage, modèle de déformation, changement de système</translation>
    </message>
    <message>
        <source>Each point is tested against the value predicted from its neighbours.</source>
        <translation>Chaque point est comparé à la valeur prédite par ses voisins.</translation>
    </message>
    <message>
        <source>A file written by “Estimate a datum transformation (7 parameters)”.</source>
        <translation>Un fichier produit par «&#xa0;Estimer un changement de système (7 paramètres)&#xa0;».</translation>
    </message>
    <message>
        <source>Keep this file: the transformation file refers to it.</source>
        <translation>Conservez-la&#xa0;: le fichier de transformation y renvoie.</translation>
    </message>
    <message>
        <source>Transformation file that uses the grid</source>
        <translation>Fichier de transformation qui utilise la grille</translation>
    </message>
    <message>
        <source>By default, the extent of the points plus a margin.</source>
        <translation>Par défaut, l’emprise des points, plus une marge.</translation>
    </message>
    <message>
        <source>Grid spacing (degrees)</source>
        <translation>Pas de la grille (degrés)</translation>
    </message>
    <message>
        <source>By default, a sixth of the distance between neighbouring points.</source>
        <translation>Par défaut, le sixième de la distance entre points voisins.</translation>
    </message>
    <message>
        <source>Calibrate a site</source>
        <translation>Calibrer un chantier</translation>
    </message>
    <message>
        <source>Fits a site&apos;s own grid, in plan and in height, to marks measured by GNSS or known in any CRS. The result is an ordinary CRS for the site&apos;s drawings. One mark is enough to start.</source>
        <translation>Rattache le repère local d’un chantier, en planimétrie et en altimétrie, à des bornes mesurées par GNSS ou connues dans un SCR quelconque. Le résultat est un SCR ordinaire pour les plans du chantier. Une borne suffit pour commencer.</translation>
    </message>
    <message>
        <source>Give the marks of a building site, with local coordinates such as 1000, 5000, as the source and their GNSS positions as the target. Save the CRS, and assign it to the site&apos;s drawing.</source>
        <translation>Prenez comme points de départ les bornes d’un chantier (en 1000, 5000 par exemple) et comme points d’arrivée leurs positions GNSS. Enregistrez le SCR, puis assignez-le au plan du chantier.</translation>
    </message>
    <message>
        <source>site calibration, localization, local grid, mine grid, ground coordinates, low distortion projection, gnss, rtk, custom crs</source>
        <translation>calibration de chantier, rattachement, adaptation, repère local, système local, mine, projection à faible altération, gnss, rtk, scr personnalisé</translation>
    </message>
    <message>
        <source>Canevas&apos;s algorithms now use this calibration for the layers that have the site&apos;s CRS.</source>
        <translation>Les algorithmes de Canevas utilisent désormais cette calibration pour les couches qui ont le SCR du chantier.</translation>
    </message>
    <message>
        <source>Ground length of one site metre</source>
        <translation>Longueur sur le terrain d’un mètre du chantier</translation>
    </message>
    <message>
        <source>Rotation, anticlockwise</source>
        <translation>Rotation, en sens antihoraire</translation>
    </message>
    <message>
        <source>Compare two networks</source>
        <translation>Comparer deux réseaux</translation>
    </message>
    <message>
        <source>Explains the difference between two computations of one network by a translation of the ellipsoid and a rotation about the polar axis (Dufour-Fezzani), from plan coordinates alone.</source>
        <translation>Explique la différence entre deux calculs d’un même réseau par une translation de l’ellipsoïde et une rotation autour de l’axe des pôles (Dufour-Fezzani), à partir de la seule planimétrie.</translation>
    </message>
    <message>
        <source>Give an old triangulation as the source and its readjustment as the target; the arrows show the residuals.</source>
        <translation>Prenez comme points de départ une ancienne triangulation et comme points d’arrivée sa nouvelle compensation&#xa0;; les flèches montrent les résidus.</translation>
    </message>
    <message>
        <source>dufour, fezzani, laplace, azimuth, readjustment, triangulation, network</source>
        <translation>dufour, fezzani, laplace, azimut, compensation, triangulation, réseau</translation>
    </message>
    <message>
        <source>Polar rotation (arc-seconds)</source>
        <translation>Rotation polaire (secondes d’arc)</translation>
    </message>
    <message>
        <source>Differences</source>
        <translation>Différences</translation>
    </message>
    <message>
        <source>A geocentric coordinate, for Molodensky-Badekas only.</source>
        <translation>Géocentrique, pour Molodensky-Badekas seulement.</translation>
    </message>
    <message>
        <source>Define a transformation</source>
        <translation>Définir une transformation</translation>
    </message>
    <message>
        <source>Makes a transformation file from published parameters, to apply or to use in the project.</source>
        <translation>Crée un fichier de transformation à partir de paramètres publiés, à appliquer ou à utiliser dans le projet.</translation>
    </message>
    <message>
        <source>For EPSG:1130, go from Carthage (EPSG:4223) to WGS 84 with the translations -263, 6 and 431.</source>
        <translation>Pour EPSG:1130, allez de Carthage (EPSG:4223) vers WGS 84 avec les translations -263, 6 et 431.</translation>
    </message>
    <message>
        <source>helmert, bursa-wolf, molodensky, badekas, seven parameters, published, epsg, towgs84</source>
        <translation>helmert, bursa-wolf, molodensky, badekas, sept paramètres, publiés, epsg, towgs84</translation>
    </message>
    <message>
        <source>Molodensky, seven parameters</source>
        <translation>Molodensky, sept paramètres</translation>
    </message>
    <message>
        <source>Standard Molodensky (three translations)</source>
        <translation>Molodensky standard (trois translations)</translation>
    </message>
    <message>
        <source>Abridged Molodensky (three translations)</source>
        <translation>Molodensky abrégé (trois translations)</translation>
    </message>
    <message>
        <source>A rotation needs its `CONVENTION`: coordinate frame or position vector. The source of the parameters says which.</source>
        <translation>Une rotation nécessite de renseigner `CONVENTION`&#xa0;: repère de coordonnées ou vecteur position. La publication d’où viennent les paramètres l’indique.</translation>
    </message>
    <message>
        <source>These rotations are too large for the small-angle matrix, which would distort shapes. Check their unit, or tick `EXACT`.</source>
        <translation>Ces rotations sont trop grandes pour que la matrice des petits angles conserve les formes. Vérifiez leur unité ou cochez `EXACT`.</translation>
    </message>
    <message>
        <source>Molodensky-Badekas needs its pivot. Give `PX`, `PY` and `PZ`.</source>
        <translation>Le modèle de Molodensky-Badekas nécessite un pivot. Renseignez `PX`, `PY` et `PZ`.</translation>
    </message>
    <message>
        <source>Only Molodensky-Badekas has a pivot. Choose that model, or clear `PX`, `PY` and `PZ`.</source>
        <translation>Seul le modèle de Molodensky-Badekas a un pivot. Choisissez ce modèle ou videz `PX`, `PY` et `PZ`.</translation>
    </message>
    <message>
        <source>Source CRS</source>
        <translation>SCR de départ</translation>
    </message>
    <message>
        <source>Any CRS on the datum to transform from.</source>
        <translation>Tout SCR du système géodésique de départ.</translation>
    </message>
    <message>
        <source>Target CRS</source>
        <translation>SCR d’arrivée</translation>
    </message>
    <message>
        <source>Any CRS on the datum to transform to.</source>
        <translation>Tout SCR du système géodésique d’arrivée.</translation>
    </message>
    <message>
        <source>Required with any rotation: the two conventions give the rotations opposite signs.</source>
        <translation>Obligatoire avec toute rotation&#xa0;: les deux conventions donnent aux rotations des signes opposés.</translation>
    </message>
    <message>
        <source>Exact rotation matrix</source>
        <translation>Matrice de rotation exacte</translation>
    </message>
    <message>
        <source>Leave it unticked for published parameters: agencies compute them for the small-angle matrix.</source>
        <translation>À laisser décoché pour des paramètres publiés&#xa0;: les services géodésiques les calculent pour la matrice des petits angles.</translation>
    </message>
    <message>
        <source>Pivot {axis} (m)</source>
        <translation>{axis} du pivot (m)</translation>
    </message>
    <message>
        <source>Design a projection</source>
        <translation>Concevoir une projection</translation>
    </message>
    <message>
        <source>Finds the conformal projection that minimises the maximum linear distortion over an area, and ranks it among the registered CRSs that cover the area.</source>
        <translation>Trouve la projection conforme dont l’altération maximale est la plus faible sur une zone, et la classe parmi les SCR répertoriés qui la couvrent.</translation>
    </message>
    <message>
        <source>Give a country&apos;s outline, a site with its elevation model, or a route with its heights, and read which CRS to use in the report.</source>
        <translation>Donnez le contour d’un pays, un chantier avec son MNT ou un tracé avec ses Z, et lisez dans le rapport quel SCR utiliser.</translation>
    </message>
    <message>
        <source>design, low distortion projection, best crs, lambert, transverse mercator, oblique mercator, scale factor</source>
        <translation>concevoir, projection à faible altération, meilleur scr, lambert, mercator transverse, mercator oblique, facteur d’échelle</translation>
    </message>
    <message>
        <source>Area</source>
        <translation>Zone</translation>
    </message>
    <message>
        <source>{family}, maximum absolute distortion {worst:.1f} ppm: {proj}</source>
        <translation>{family}, altération absolue maximale {worst:.1f} ppm&#xa0;: {proj}</translation>
    </message>
    <message>
        <source>`WIDTH` is ignored, because `AREA` is not a layer of lines.</source>
        <translation>Le paramètre `WIDTH` est ignoré, car `AREA` n’est pas une couche de lignes.</translation>
    </message>
    <message>
        <source>Polygons, or lines with their heights as Z. The new CRS is on this layer&apos;s datum.</source>
        <translation>Des polygones, ou des lignes avec leurs Z. Le nouveau SCR est dans le système géodésique de cette couche.</translation>
    </message>
    <message>
        <source>Projection family</source>
        <translation>Famille de projections</translation>
    </message>
    <message>
        <source>“Automatic” leaves out the conformal polynomial, which distorts least but which few formats can hold.</source>
        <translation>«&#xa0;Automatique&#xa0;» écarte le polynôme conforme, qui altère le moins mais que peu de formats acceptent.</translation>
    </message>
    <message>
        <source>Width of the corridor (m)</source>
        <translation>Largeur de la bande (m)</translation>
    </message>
    <message>
        <source>For lines: the whole width, half of it on each side. If empty, only the lines count.</source>
        <translation>Pour des lignes&#xa0;: la largeur totale, soit la moitié de chaque côté. Si elle est vide, seules les lignes comptent.</translation>
    </message>
    <message>
        <source>The area is too large for one projection of this kind, or surrounds a pole. Choose a smaller one, or another family.</source>
        <translation>La zone est trop grande pour une seule projection de ce type, ou entoure un pôle. Choisissez-en une plus petite, ou une autre famille.</translation>
    </message>
    <message>
        <source>The Z of polygons is not used. Give `DEM` to design at ground level.</source>
        <translation>Le Z des polygones n’est pas utilisé. Renseignez `DEM` pour concevoir la projection au niveau du terrain.</translation>
    </message>
    <message>
        <source>Automatic (Lambert or a Mercator)</source>
        <translation>Automatique (Lambert ou une Mercator)</translation>
    </message>
    <message>
        <source>A higher degree follows the outline more closely, but is worse outside it.</source>
        <translation>Un degré plus élevé suit mieux le contour, mais altère davantage au-delà.</translation>
    </message>
    <message>
        <source>Maximum absolute distortion (ppm)</source>
        <translation>Altération absolue maximale (ppm)</translation>
    </message>
    <message>
        <source>RMS distortion (ppm)</source>
        <translation>Altération moyenne quadratique (ppm)</translation>
    </message>
    <message>
        <source>The raster covers the elevation model. Give an extent to map another area.</source>
        <translation>Le raster couvre le MNT. Donnez une emprise pour cartographier une autre zone.</translation>
    </message>
    <message>
        <source>Isolines</source>
        <translation>Isolignes</translation>
    </message>
    <message>
        <source>Distortion raster</source>
        <translation>Carte des altérations</translation>
    </message>
    <message>
        <source>Maps how a projection distorts lengths, areas and angles, with one band for each measure. With an elevation model it also maps the distortion from the ground to the grid, which applies to measured distances.</source>
        <translation>Cartographie les altérations des longueurs, des surfaces et des angles dues à une projection, à raison d’une bande par grandeur. Avec un MNT, ajoute celle que subit une distance mesurée&#xa0;: l’altération du terrain à la projection.</translation>
    </message>
    <message>
        <source>Choose Lambert Nord Tunisie and ask for isolines. 10 ppm is 1 cm/km.</source>
        <translation>Choisissez Lambert Nord Tunisie et demandez les isolignes. 10 ppm font 1 cm/km.</translation>
    </message>
    <message>
        <source>distortion, scale factor, alteration, convergence, combined factor, ground to grid, isolines, projection</source>
        <translation>altération, déformation, module linéaire, convergence, facteur combiné, terrain, isolignes, projection, raster</translation>
    </message>
    <message>
        <source>Measures</source>
        <translation>Grandeurs</translation>
    </message>
    <message>
        <source>The ground-to-grid distortion needs an elevation model. Give `DEM`, or change `MEASURES`.</source>
        <translation>L’altération du terrain à la projection nécessite un MNT. Renseignez `DEM` ou modifiez `MEASURES`.</translation>
    </message>
    <message>
        <source>The mask reaches beyond the default extent. Give an extent to map all of it.</source>
        <translation>Le masque dépasse l’emprise par défaut. Donnez une emprise pour le cartographier en entier.</translation>
    </message>
    <message>
        <source>The measure is the same everywhere, so there are no isolines.</source>
        <translation>La grandeur est constante&#xa0;: il n’y a pas d’isolignes.</translation>
    </message>
    <message>
        <source>By default, that of the elevation model, or else the CRS&apos;s area of use.</source>
        <translation>Par défaut, celle du MNT, sinon la zone d’utilisation du SCR.</translation>
    </message>
    <message>
        <source>Mask</source>
        <translation>Masque</translation>
    </message>
    <message>
        <source>Pixels outside these polygons are left empty.</source>
        <translation>Les pixels hors de ces polygones restent vides.</translation>
    </message>
    <message>
        <source>Distortion</source>
        <translation>Altérations</translation>
    </message>
    <message>
        <source>Fit the extent to the elevation model, or shorten a narrow area of use</source>
        <translation>Ajuster l’emprise au MNT, ou raccourcir une zone d’utilisation étroite</translation>
    </message>
    <message>
        <source>Choose the isolines to suit the projection</source>
        <translation>Choisir les isolignes selon la projection</translation>
    </message>
    <message>
        <source>If the projection is not conformal, the isolines show the angular or areal distortion instead of the first band.</source>
        <translation>Si la projection n’est pas conforme, les isolignes montrent l’altération angulaire ou celle des surfaces, au lieu de la première bande.</translation>
    </message>
    <message>
        <source>Every pixel is outside the domain of the CRS or outside the mask. Check the extent.</source>
        <translation>Tous les pixels sont hors du domaine de la projection ou hors du masque. Vérifiez l’emprise.</translation>
    </message>
    <message>
        <source>Pixel size (m)</source>
        <translation>Taille du pixel (m)</translation>
    </message>
    <message>
        <source>Leave it empty for a round value that suits the extent.</source>
        <translation>Laissez vide pour une valeur ronde adaptée à l’emprise.</translation>
    </message>
    <message>
        <source>With an elevation model, the ground-to-grid distortion is added to the four default measures.</source>
        <translation>Avec un MNT, l’altération du terrain à la projection s’ajoute aux quatre grandeurs habituelles.</translation>
    </message>
    <message>
        <source>Minimum distortion (ppm)</source>
        <translation>Altération min. (ppm)</translation>
    </message>
    <message>
        <source>Maximum distortion (ppm)</source>
        <translation>Altération max. (ppm)</translation>
    </message>
    <message>
        <source>Estimate a datum transformation (7 parameters)</source>
        <translation>Estimer un changement de système (7 paramètres)</translation>
    </message>
    <message>
        <source>Fits seven parameters, or fewer, to points that are known in two datums, and reports the accuracy of the result. The layers may be geographic, projected or geocentric, with or without heights.</source>
        <translation>Ajuste sept paramètres, ou moins, sur des points doubles connus dans deux systèmes géodésiques, et indique quelle confiance leur accorder. Les couches peuvent être géographiques, projetées ou géocentriques, avec ou sans hauteurs.</translation>
    </message>
    <message>
        <source>Give old points in Lambert Nord as the source and their GNSS positions as the target. Read the report, then pass the file to “Use a transformation in the project”.</source>
        <translation>Prenez comme points de départ des points anciens en Lambert Nord et comme points d’arrivée leurs positions GNSS. Lisez le rapport, puis ouvrez le fichier dans «&#xa0;Utiliser une transformation dans le projet&#xa0;».</translation>
    </message>
    <message>
        <source>helmert, bursa-wolf, molodensky, badekas, seven parameters, datum shift, towgs84, least squares, gnss, 7-parameter, 3 parameters, bursa wolf, fit</source>
        <translation>helmert, bursa-wolf, molodensky, badekas, sept paramètres, datum, points doubles, towgs84, moindres carrés, gnss, 7 parametres, 3 paramètres, bursa wolf, ajustement, transformation</translation>
    </message>
    <message>
        <source>PROJ pipeline for coordinates without a height</source>
        <translation>Pipeline PROJ pour des coordonnées sans hauteur</translation>
    </message>
    <message>
        <source>The source CRS bound to the fit, as WKT2</source>
        <translation>Le SCR de départ lié à l’ajustement, en WKT2</translation>
    </message>
    <message>
        <source>A grid of source minus target height around the points. The transformation file does not need it.</source>
        <translation>Z de départ moins Z d’arrivée, autour des points. Le fichier de transformation n’en a pas besoin.</translation>
    </message>
    <message>
        <source>RMS in height (m)</source>
        <translation>EMQ altimétrique (m)</translation>
    </message>
    <message>
        <source>Estimate a height transformation</source>
        <translation>Estimer une transformation altimétrique</translation>
    </message>
    <message>
        <source>Fits the difference between GNSS heights and levelled heights on benchmarks that have both, and reports the accuracy of the result. It also writes a geoid grid for PROJ or a GNSS controller.</source>
        <translation>Ajuste l’écart entre hauteurs GNSS et altitudes sur des repères de nivellement mesurés par GNSS, et indique quelle confiance lui accorder. Produit aussi une grille de géoïde pour PROJ ou un carnet de terrain GNSS.</translation>
    </message>
    <message>
        <source>Give your benchmarks as both the source and the target, with the fields of their two heights. Then apply the file to a GNSS survey or to an elevation model.</source>
        <translation>Prenez vos repères de nivellement à la fois comme points de départ et d’arrivée, avec les champs de la hauteur et de l’altitude. Appliquez ensuite le fichier à un levé GNSS ou à un MNT.</translation>
    </message>
    <message>
        <source>geoid, levelling, benchmark, orthometric, ellipsoidal, vertical offset, gtx, collocation</source>
        <translation>géoïde, nivellement, repère, altitude, hauteur ellipsoïdale, conversion altimétrique, gtx, collocation</translation>
    </message>
    <message>
        <source>Geoid grid</source>
        <translation>Grille de géoïde</translation>
    </message>
    <message>
        <source>Model: {model}</source>
        <translation>Modèle&#xa0;: {model}</translation>
    </message>
    <message>
        <source>The PROJ pipeline refers to a temporary grid. To keep it, give `GRID`.</source>
        <translation>Le pipeline PROJ renvoie à une grille temporaire. Pour la conserver, indiquez `GRID`.</translation>
    </message>
    <message>
        <source>Estimate a plane transformation</source>
        <translation>Estimer une transformation plane</translation>
    </message>
    <message>
        <source>Fits a Helmert, affine or conformal polynomial transformation between two plane coordinate systems, and reports the accuracy of the result. Either layer may have no CRS: a site grid, or points picked on a scan.</source>
        <translation>Ajuste une transformation de Helmert, affine ou polynomiale conforme entre deux repères plans, et indique quelle confiance lui accorder. Chaque couche peut être sans SCR&#xa0;: repère local, ou points relevés sur un plan scanné.</translation>
    </message>
    <message>
        <source>Give the corners of a site grid as the source and the same marks in Lambert Nord as the target.</source>
        <translation>Prenez comme points de départ des bornes en repère local et comme points d’arrivée les mêmes bornes en Lambert Nord.</translation>
    </message>
    <message>
        <source>helmert, similarity, affine, conformal polynomial, site grid, georeference, beltrami, least squares, 4 parameters, 6 parameters, 2d, fit</source>
        <translation>helmert, similitude, affine, polynôme conforme, repère local, géoréférencer, adaptation, beltrami, moindres carrés, 4 paramètres, 6 paramètres, 2d, ajustement</translation>
    </message>
    <message>
        <source>Translation along {axis} (m)</source>
        <translation>Translation selon {axis} (m)</translation>
    </message>
    <message>
        <source>Export a list of points</source>
        <translation>Exporter une liste de points</translation>
    </message>
    <message>
        <source>Writes each point&apos;s id, coordinates, height and code, rounded to the millimetre: as CSV for a spreadsheet, as plain text for a data collector, or as LandXML.</source>
        <translation>Écrit le matricule, les coordonnées, le Z et le code de chaque point, arrondis au millimètre&#xa0;: en CSV pour un tableur, en texte brut pour un carnet de terrain, ou en LandXML.</translation>
    </message>
    <message>
        <source>Choose “Northing or latitude first” and a .txt file to get a PNEZD list for setting out.</source>
        <translation>Choisissez «&#xa0;Nord ou latitude en premier&#xa0;» et un fichier .txt pour obtenir une liste PNEZD à implanter.</translation>
    </message>
    <message>
        <source>export, csv, text, list, coordinates, pnezd, penzd, landxml, data collector, stakeout, dms</source>
        <translation>exporter, csv, texte, liste, listing, coordonnées, pnezd, penzd, landxml, carnet de terrain, implantation, dms</translation>
    </message>
    <message>
        <source>Commas</source>
        <translation>Virgules</translation>
    </message>
    <message>
        <source>Semicolons</source>
        <translation>Points-virgules</translation>
    </message>
    <message>
        <source>Tabs</source>
        <translation>Tabulations</translation>
    </message>
    <message>
        <source>Spaces</source>
        <translation>Espaces</translation>
    </message>
    <message>
        <source>Semicolons, with decimal commas</source>
        <translation>Points-virgules, avec virgules décimales</translation>
    </message>
    <message>
        <source>CSV for a spreadsheet</source>
        <translation>CSV pour un tableur</translation>
    </message>
    <message>
        <source>Text for a data collector</source>
        <translation>Texte pour un carnet de terrain</translation>
    </message>
    <message>
        <source>Points written: {count}, in {crs}.</source>
        <translation>Points écrits&#xa0;: {count}, en {crs}.</translation>
    </message>
    <message>
        <source>A list cannot be written as {extension}. Choose .csv, .txt or .xml.</source>
        <translation>Une liste ne peut pas être écrite en {extension}. Choisissez .csv, .txt ou .xml.</translation>
    </message>
    <message>
        <source>Their Z is written as the height.</source>
        <translation>Leur Z est écrit après les deux coordonnées.</translation>
    </message>
    <message>
        <source>Id field</source>
        <translation>Champ du matricule</translation>
    </message>
    <message>
        <source>By default, a field such as id or name. If there is none, the points are numbered.</source>
        <translation>Par défaut, un champ tel que id ou nom. S’il n’y en a pas, les points sont numérotés.</translation>
    </message>
    <message>
        <source>By default, the CRS of the layer. Points and heights are converted as by “Reproject”.</source>
        <translation>Par défaut, le SCR de la couche. Les points et leur Z sont convertis comme par «&#xa0;Reprojeter&#xa0;».</translation>
    </message>
    <message>
        <source>Order of the coordinates</source>
        <translation>Ordre des coordonnées</translation>
    </message>
    <message>
        <source>LandXML always has the northing first.</source>
        <translation>LandXML donne toujours le Nord en premier.</translation>
    </message>
    <message>
        <source>Used in a geographic CRS only.</source>
        <translation>Ne sert que dans un SCR géographique.</translation>
    </message>
    <message>
        <source>Written after the height. By default, a field such as code or description.</source>
        <translation>Écrits après le Z. Par défaut, un champ tel que code ou description.</translation>
    </message>
    <message>
        <source>Separator of the columns</source>
        <translation>Séparateur des colonnes</translation>
    </message>
    <message>
        <source>A spreadsheet in French expects semicolons, with decimal commas.</source>
        <translation>Un tableur en français attend des points-virgules, avec des virgules décimales.</translation>
    </message>
    <message>
        <source>Use .csv for a spreadsheet, .txt for a data collector, and .xml for LandXML.</source>
        <translation>Utilisez .csv pour un tableur, .txt pour un carnet de terrain, et .xml pour LandXML.</translation>
    </message>
    <message>
        <source>`ANGLE_UNIT` is ignored, since {crs} is not geographic. Choose a geographic `CRS`.</source>
        <translation>Le paramètre `ANGLE_UNIT` est ignoré, car {crs} n’est pas géographique. Choisissez un SCR géographique pour le paramètre `CRS`.</translation>
    </message>
    <message>
        <source>Degrees, minutes and seconds</source>
        <translation>Degrés, minutes et secondes</translation>
    </message>
    <message>
        <source>Other fields</source>
        <translation>Autres champs</translation>
    </message>
    <message>
        <source>List of points</source>
        <translation>Liste de points</translation>
    </message>
    <message>
        <source>3 is the millimetre. Angles and other units get as many decimals as this needs.</source>
        <translation>3 donne le millimètre. Les angles et les autres unités reçoivent les décimales qu’il faut pour cela.</translation>
    </message>
    <message>
        <source>Number of points</source>
        <translation>Nombre de points</translation>
    </message>
    <message>
        <source>Decimals of a metre</source>
        <translation>Décimales du mètre</translation>
    </message>
    <message>
        <source>Leave out the headings</source>
        <translation>Omettre l’en-tête</translation>
    </message>
    <message>
        <source>For an instrument that cannot skip the first line.</source>
        <translation>Pour un instrument qui ne sait pas sauter la première ligne.</translation>
    </message>
    <message>
        <source>Without a CRS in brackets, it is in degrees on WGS 84, with the longitude first.</source>
        <translation>Sans SCR entre crochets, les valeurs sont en degrés sur WGS 84, la longitude en premier.</translation>
    </message>
    <message>
        <source>CRSs for {layer}</source>
        <translation>SCR pour {layer}</translation>
    </message>
    <message>
        <source>Find the CRS</source>
        <translation>Trouver le SCR</translation>
    </message>
    <message>
        <source>Ranks the CRSs that would put a layer at a rough place, or on known points. It also tries swapped axes, feet and grads, and groups the CRSs that cannot be told apart.</source>
        <translation>Classe les SCR qui placeraient une couche en un lieu approché, ou sur des points connus. Essaie aussi les axes permutés, les pieds et les grades, et regroupe les SCR que rien ne distingue.</translation>
    </message>
    <message>
        <source>Find that a drawing from near Sfax is in Lambert Sud, with its axes swapped.</source>
        <translation>Trouver qu’un plan des environs de Sfax est en Lambert Sud, avec les axes permutés.</translation>
    </message>
    <message>
        <source>find, guess, identify, unknown, missing, projection, CRS, swapped axes, feet, grads</source>
        <translation>trouver, deviner, identifier, inconnu, manquant, projection, SCR, axes permutés, pieds, grades</translation>
    </message>
    <message>
        <source>Its CRS, if it has one, is ignored.</source>
        <translation>Son SCR, si elle en a un, est ignoré.</translation>
    </message>
    <message>
        <source>Some of the same points, in a known CRS. They can tell the datum.</source>
        <translation>Quelques-uns des mêmes points, dans un SCR connu. Ils peuvent révéler le système géodésique.</translation>
    </message>
    <message>
        <source>Id field of the input</source>
        <translation>Champ de matricule de la couche en entrée</translation>
    </message>
    <message>
        <source>Id field of the known points</source>
        <translation>Champ de matricule des points connus</translation>
    </message>
    <message>
        <source>Candidate CRSs</source>
        <translation>SCR candidats</translation>
    </message>
    <message>
        <source>The coordinates are written {reading}, so assigning the CRS would misplace them. For a corrected copy, right-click the layer and choose “Find the CRS”.</source>
        <translation>Les coordonnées sont écrites {reading}&#xa0;: assigner le SCR les placerait mal. Pour une copie corrigée, faites un clic droit sur la couche et choisissez «&#xa0;Trouver le SCR&#xa0;».</translation>
    </message>
    <message>
        <source>Place near the data</source>
        <translation>Lieu proche des données</translation>
    </message>
    <message>
        <source>Area that holds the data</source>
        <translation>Zone qui contient les données</translation>
    </message>
    <message>
        <source>CRS found</source>
        <translation>SCR trouvé</translation>
    </message>
    <message>
        <source>How the coordinates are written</source>
        <translation>Écriture des coordonnées</translation>
    </message>
    <message>
        <source>Precision of the place (km)</source>
        <translation>Précision du lieu (km)</translation>
    </message>
    <message>
        <source>How far the data may lie from the place, or outside the area.</source>
        <translation>Distance à laquelle les données peuvent se trouver du lieu, ou hors de la zone.</translation>
    </message>
    <message>
        <source>A formula of lon and lat in radians, such as R*lon*cos(lat). It may use R, a, e, N, rho, the isometric latitude L and the meridian arc M.</source>
        <translation>Une formule de lon et lat en radians, comme R*lon*cos(lat). Elle peut utiliser R, a, e, N, rho, la latitude isométrique L et l’arc de méridien M.</translation>
    </message>
    <message>
        <source>To change this example, clear `EXAMPLE` and type these values instead:</source>
        <translation>Pour modifier cet exemple, videz `EXAMPLE` et saisissez ces valeurs à la place&#xa0;:</translation>
    </message>
    <message>
        <source>Draws the projection given by X(φ, λ) and Y(φ, λ), or by Z = f(z), and finds whether it is conformal or equal-area. The layers have no CRS.</source>
        <translation>Trace la projection donnée par X(φ, λ) et Y(φ, λ), ou par Z = f(z), et détermine si elle est conforme ou équivalente. Les couches n’ont pas de SCR.</translation>
    </message>
    <message>
        <source>Type sin(z) as Z for Littrow&apos;s projection. Or choose an example: the log shows its formulas.</source>
        <translation>Saisissez sin(z) pour Z&#xa0;: c’est la projection de Littrow. Ou choisissez un exemple&#xa0;: le journal affiche ses formules.</translation>
    </message>
    <message>
        <source>formula, projection, conformal, equal-area, analytic function, cauchy, beltrami, tissot</source>
        <translation>formule, projection, représentation, conforme, équivalente, fonction analytique, cauchy, beltrami, tissot</translation>
    </message>
    <message>
        <source>Or an example</source>
        <translation>Ou un exemple</translation>
    </message>
    <message>
        <source>Give `X` and `Y`, or `Z`, or `EXAMPLE`, and leave the others empty.</source>
        <translation>Renseignez `X` et `Y`, ou `Z`, ou `EXAMPLE`, et laissez les autres paramètres vides.</translation>
    </message>
    <message>
        <source>The map overlaps itself: different places fall on the same point, and the raster is empty there. Give a smaller extent.</source>
        <translation>La carte se recouvre elle-même&#xa0;: des lieux différents ont la même image, et le raster y est vide. Réduisez l’emprise.</translation>
    </message>
    <message>
        <source>The map is a mirror image. If you did not intend that, exchange X and Y, or change a sign.</source>
        <translation>La carte est une image en miroir. Si ce n’est pas voulu, permutez X et Y, ou changez un signe.</translation>
    </message>
    <message>
        <source>Easting, X(φ, λ)</source>
        <translation>Abscisse, X(φ, λ)</translation>
    </message>
    <message>
        <source>Northing, Y(φ, λ)</source>
        <translation>Ordonnée, Y(φ, λ)</translation>
    </message>
    <message>
        <source>Or X + iY, as Z(z)</source>
        <translation>Ou X + iY, sous la forme Z(z)</translation>
    </message>
    <message>
        <source>A formula of z = λ + iL, such as i*z + 0.1*z^2.</source>
        <translation>Une formule de z = λ + iL, comme i*z + 0.1*z^2.</translation>
    </message>
    <message>
        <source>The log and the report show its formulas, to be copied and changed.</source>
        <translation>Le journal et le rapport affichent ses formules, à copier et à modifier.</translation>
    </message>
    <message>
        <source>Ellipsoid (that of a CRS)</source>
        <translation>Ellipsoïde (celui d’un SCR)</translation>
    </message>
    <message>
        <source>By default, a sphere of radius 1, or the example&apos;s own ellipsoid.</source>
        <translation>Par défaut, une sphère de rayon 1, ou l’ellipsoïde de l’exemple.</translation>
    </message>
    <message>
        <source>The part of the globe to map. By default, the world, or the example&apos;s own extent.</source>
        <translation>La partie du globe à représenter. Par défaut, le monde, ou l’emprise de l’exemple.</translation>
    </message>
    <message>
        <source>A GeoTIFF.</source>
        <translation>Un GeoTIFF.</translation>
    </message>
    <message>
        <source>The map is conformal</source>
        <translation>La carte est conforme</translation>
    </message>
    <message>
        <source>The map is equal-area</source>
        <translation>La carte est équivalente</translation>
    </message>
    <message>
        <source>The whole world would overlap itself, so only longitudes within ±90° are mapped.</source>
        <translation>La carte du monde entier se recouvrirait elle-même&#xa0;: seules les longitudes comprises entre −90° et 90° sont représentées.</translation>
    </message>
    <message>
        <source>Radius of the circles (in the unit of R)</source>
        <translation>Rayon des cercles (dans l’unité de R)</translation>
    </message>
    <message>
        <source>Import a field book</source>
        <translation>Importer un carnet de terrain</translation>
    </message>
    <message>
        <source>Reads the sights of a total station, or a levelling book, into the table that “Adjust a traverse or a network” takes. It takes the mean of two faces and of repeated sights, and warns of those that disagree.</source>
        <translation>Lit les visées d’une station totale, ou un carnet de nivellement, et en fait la table qu’attend «&#xa0;Compenser un cheminement ou un réseau&#xa0;». Prend la moyenne des deux cercles et des visées répétées, et signale celles qui sont en désaccord.</translation>
    </message>
    <message>
        <source>Give a Leica GSI file, or a text with the headings “Station, Target, Hz, V, SD, hi, ht”.</source>
        <translation>Donnez un fichier Leica GSI, ou un texte aux en-têtes «&#xa0;Station, Point visé, Hz, V, Di, hi, hp&#xa0;».</translation>
    </message>
    <message>
        <source>import, field book, observations, gsi, leica, total station, levelling, traverse, faces, rounds</source>
        <translation>importer, carnet de terrain, observations, gsi, leica, station totale, tachéomètre, nivellement, cheminement, double retournement, tour d’horizon</translation>
    </message>
    <message>
        <source>Field book</source>
        <translation>Carnet de terrain</translation>
    </message>
    <message>
        <source>Leica GSI-8 or GSI-16, or a table with headings.</source>
        <translation>Leica GSI-8 ou GSI-16, ou un tableau à en-têtes.</translation>
    </message>
    <message>
        <source>The unit of the table&apos;s angles, and of the book&apos;s if it states none. Angles in another stated unit, as in a GSI file, are converted.</source>
        <translation>L’unité des angles de la table, et de ceux du carnet s’il n’en indique pas. Les angles donnés dans une autre unité, comme dans un fichier GSI, sont convertis.</translation>
    </message>
    <message>
        <source>Field books</source>
        <translation>Carnets de terrain</translation>
    </message>
    <message>
        <source>DD.MMSSs in the book, degrees in the table</source>
        <translation>DD.MMSSs dans le carnet, degrés dans la table</translation>
    </message>
    <message>
        <source>Code of a station in GSI</source>
        <translation>Code d’une station en GSI</translation>
    </message>
    <message>
        <source>Needed when the code blocks that start a station have an unusual code.</source>
        <translation>Nécessaire quand les blocs de code qui ouvrent une station ont un code inhabituel.</translation>
    </message>
    <message>
        <source>Encoding</source>
        <translation>Encodage</translation>
    </message>
    <message>
        <source>Needed for Arabic text that is not Unicode: windows-1256.</source>
        <translation>Nécessaire pour un texte arabe hors Unicode&#xa0;: windows-1256.</translation>
    </message>
    <message>
        <source>Sheet</source>
        <translation>Feuille</translation>
    </message>
    <message>
        <source>Needed when a workbook has several sheets.</source>
        <translation>Nécessaire quand un classeur a plusieurs feuilles.</translation>
    </message>
    <message>
        <source>Number of rows</source>
        <translation>Nombre de lignes</translation>
    </message>
    <message>
        <source>The column&apos;s heading, or its number counted from 1. Needed only when the file is ambiguous.</source>
        <translation>Son intitulé, ou son numéro à partir de 1. Utile seulement si le fichier est ambigu.</translation>
    </message>
    <message>
        <source>Import a list of points</source>
        <translation>Importer une liste de points</translation>
    </message>
    <message>
        <source>Reads coordinates as instruments, agencies and spreadsheets give them: either axis first, in metres or feet, in grads or in degrees, minutes and seconds. The log says how the file was understood, and warns if it could mean something else.</source>
        <translation>Lit les coordonnées telles que les donnent les appareils, les services et les tableurs&#xa0;: dans l’un ou l’autre ordre, en mètres ou en pieds, en grades ou en degrés, minutes et secondes. Le journal indique comment le fichier a été interprété et avertit s’il peut se lire autrement.</translation>
    </message>
    <message>
        <source>A line such as “007;4 300 244,860;1 062 094,681;4 574 775,629” needs only the CRS.</source>
        <translation>Une ligne comme «&#xa0;007;4 300 244,860;1 062 094,681;4 574 775,629&#xa0;» ne demande que le SCR.</translation>
    </message>
    <message>
        <source>import, csv, text, xlsx, ods, spreadsheet, coordinates, dms, control points, pnezd, gsi, landxml, gcp</source>
        <translation>importer, csv, texte, xlsx, ods, tableur, coordonnées, dms, points d’appui, pnezd, gsi, listing, landxml, gcp</translation>
    </message>
    <message>
        <source>From the header, or else the unit of the CRS</source>
        <translation>Selon l’en-tête, sinon l’unité du SCR</translation>
    </message>
    <message>
        <source>DD.MMSSs: 36.48234 is 36°48′23.4″</source>
        <translation>DD.MMSSs&#xa0;: 36.48234 vaut 36°48′23.4″</translation>
    </message>
    <message>
        <source>DDMMSS.s: 364823.4 is 36°48′23.4″</source>
        <translation>DDMMSS.s&#xa0;: 364823.4 vaut 36°48′23.4″</translation>
    </message>
    <message>
        <source>DDMM.mmm: 3648.39 is 36°48.39′</source>
        <translation>DDMM.mmm&#xa0;: 3648.39 vaut 36°48.39′</translation>
    </message>
    <message>
        <source>Detect from the file</source>
        <translation>Selon le fichier</translation>
    </message>
    <message>
        <source>International feet</source>
        <translation>Pieds internationaux</translation>
    </message>
    <message>
        <source>None, or a space</source>
        <translation>Aucun, ou une espace</translation>
    </message>
    <message>
        <source>A comma</source>
        <translation>Une virgule</translation>
    </message>
    <message>
        <source>A point</source>
        <translation>Un point</translation>
    </message>
    <message>
        <source>Vertical bars</source>
        <translation>Barres verticales</translation>
    </message>
    <message>
        <source>Two spaces or more</source>
        <translation>Deux espaces ou plus</translation>
    </message>
    <message>
        <source>Every space</source>
        <translation>Chaque espace</translation>
    </message>
    <message>
        <source>Spaces, except between words</source>
        <translation>Espaces, sauf entre des mots</translation>
    </message>
    <message>
        <source>Columns of fixed width</source>
        <translation>Colonnes de largeur fixe</translation>
    </message>
    <message>
        <source>Spaces, except within a number or an angle after the id</source>
        <translation>Espaces, sauf dans un nombre ou un angle après l’identifiant</translation>
    </message>
    <message>
        <source>Spaces, except within a number or an angle</source>
        <translation>Espaces, sauf dans un nombre ou un angle</translation>
    </message>
    <message>
        <source>Spaces, except within the point&apos;s name</source>
        <translation>Espaces, sauf dans le nom du point</translation>
    </message>
    <message>
        <source>CSV, TSV, text in columns, XLSX, ODS, Leica GSI, LandXML, a drone&apos;s control points, or the georeferencer&apos;s points.</source>
        <translation>CSV, TSV, texte en colonnes, XLSX, ODS, GSI de Leica, LandXML, points d’appui d’un drone, ou points du géoréférenceur.</translation>
    </message>
    <message>
        <source>Leave it empty for a site grid.</source>
        <translation>À laisser vide pour un repère local de chantier.</translation>
    </message>
    <message>
        <source>Lists of points</source>
        <translation>Listes de points</translation>
    </message>
    <message>
        <source>Unit of angles written as plain numbers</source>
        <translation>Unité des angles décimaux sans symbole</translation>
    </message>
    <message>
        <source>Id column</source>
        <translation>Colonne des matricules</translation>
    </message>
    <message>
        <source>X column (easting or longitude)</source>
        <translation>Colonne des x&#xa0;: Est ou longitude</translation>
    </message>
    <message>
        <source>Y column (northing or latitude)</source>
        <translation>Colonne des y&#xa0;: Nord ou latitude</translation>
    </message>
    <message>
        <source>Z column (height)</source>
        <translation>Colonne des z&#xa0;: altitude ou hauteur</translation>
    </message>
    <message>
        <source>The column&apos;s heading, or its number counted from 1. Enter 0 to ignore the heights.</source>
        <translation>Son intitulé, ou son numéro à partir de 1. Saisissez 0 pour ignorer les Z.</translation>
    </message>
    <message>
        <source>Thousands separator</source>
        <translation>Séparateur des milliers</translation>
    </message>
    <message>
        <source>Decides whether the comma in 1,234 marks decimals or thousands.</source>
        <translation>Indique si la virgule de 1,234 sépare les décimales ou les milliers.</translation>
    </message>
    <message>
        <source>Needed when several sheets of a workbook hold points.</source>
        <translation>Nécessaire si plusieurs feuilles d’un classeur contiennent des points.</translation>
    </message>
    <message>
        <source>Which coordinate comes first in a row, whatever the headings say.</source>
        <translation>Celle des deux qui vient en premier sur une ligne, quels que soient les intitulés.</translation>
    </message>
    <message>
        <source>Unit of lengths</source>
        <translation>Unité des longueurs</translation>
    </message>
    <message>
        <source>The unit of the coordinates in the file, and of heights that have no unit of their own.</source>
        <translation>Celle des coordonnées du fichier, et des Z qui n’ont pas d’unité propre.</translation>
    </message>
    <message>
        <source>Unit of heights</source>
        <translation>Unité des Z</translation>
    </message>
    <message>
        <source>Needed when the heights are not in the unit of the coordinates.</source>
        <translation>Utile quand les Z ne sont pas dans l’unité des coordonnées.</translation>
    </message>
    <message>
        <source>Needed when a text is cut into the wrong cells.</source>
        <translation>Utile quand un texte est mal découpé en cellules.</translation>
    </message>
    <message>
        <source>Without it, points are named after their feature ids.</source>
        <translation>Sans ce champ, les points sont nommés d’après l’identifiant de leur entité.</translation>
    </message>
    <message>
        <source>Pair points by position</source>
        <translation>Apparier des points par leur position</translation>
    </message>
    <message>
        <source>Finds which points of two layers are the same marks, when their names differ or one layer holds only parcels. It writes two layers with a common id, ready for any fit, and refuses if the pairs are in doubt.</source>
        <translation>Trouve quels points de deux couches sont les mêmes bornes, lorsque leurs noms diffèrent ou qu’une couche ne contient que des parcelles. Écrit deux couches aux matricules communs, prêtes pour tout ajustement, et refuse si les paires sont douteuses.</translation>
    </message>
    <message>
        <source>Pair today&apos;s GNSS points 1001, 1002… with the corners of an old cadastral plan.</source>
        <translation>Appariez les points GNSS du jour 1001, 1002… aux sommets d’un ancien plan cadastral.</translation>
    </message>
    <message>
        <source>pair, match, common points, control points, corners, vertices, parcels, cadastre, pattern</source>
        <translation>apparier, appariement, points doubles, points d’appui, bornes, sommets, parcelles, cadastre, figure</translation>
    </message>
    <message>
        <source>Source points, lines or polygons</source>
        <translation>Points, lignes ou polygones de départ</translation>
    </message>
    <message>
        <source>Without a CRS, it may have any origin and rotation, and be in feet or mirrored.</source>
        <translation>Sans SCR, la couche peut avoir toute origine et toute rotation, et être en pieds ou en miroir.</translation>
    </message>
    <message>
        <source>Paired source points</source>
        <translation>Points de départ appariés</translation>
    </message>
    <message>
        <source>Pairs given by hand</source>
        <translation>Paires données à la main</translation>
    </message>
    <message>
        <source>One or two known pairs, for when the search refuses: B.1 = 1001; B.7 = 1002. In place of a name, you can paste the point&apos;s x and y in its layer&apos;s CRS.</source>
        <translation>Une ou deux paires connues, pour le cas où la recherche refuse&#xa0;: B.1 = 1001; B.7 = 1002. À la place d’un nom, vous pouvez coller les x et y du point dans le SCR de sa couche.</translation>
    </message>
    <message>
        <source>Pairs given by hand go in `seeds`, as in {example}.</source>
        <translation>Les paires données à la main s’écrivent dans `seeds`, sous la forme {example}.</translation>
    </message>
    <message>
        <source>Paired target points</source>
        <translation>Points d’arrivée appariés</translation>
    </message>
    <message>
        <source>Of the difference between partners in one coordinate. It is needed only if they differ by more than about half a metre.</source>
        <translation>Celui de l’écart entre points homologues sur une coordonnée. Il n’est utile que s’ils diffèrent de plus d’un demi-mètre environ.</translation>
    </message>
    <message>
        <source>Number of pairs</source>
        <translation>Nombre de paires</translation>
    </message>
    <message>
        <source>Maximum distance between partners (m)</source>
        <translation>Distance maximale entre points homologues (m)</translation>
    </message>
    <message>
        <source>Used when both layers have a CRS. An old datum may be drawn tens or hundreds of metres from its true place, so lower it only if you know that yours is not.</source>
        <translation>Utilisée lorsque les deux couches ont un SCR. Un ancien système géodésique peut s’afficher à des dizaines ou des centaines de mètres de sa vraie place&#xa0;: ne la réduisez que si vous savez que ce n’est pas le cas.</translation>
    </message>
    <message>
        <source>{layer} (reduced)</source>
        <translation>{layer} (après réduction)</translation>
    </message>
    <message>
        <source>Reduce lines</source>
        <translation>Réduire des lignes</translation>
    </message>
    <message>
        <source>Gives each segment of a line its grid, ellipsoid and slope distances, its azimuths and its grid bearing, with the grid convergence and the arc-to-chord correction that relate them.</source>
        <translation>Donne à chaque segment d’une ligne ses distances en projection, sur l’ellipsoïde et suivant la pente, ses azimuts et son gisement, avec la convergence et la réduction à la corde qui les relient.</translation>
    </message>
    <message>
        <source>Draw a boundary in Lambert Nord to get the distances and the azimuths to set out on the ground.</source>
        <translation>Tracez une limite en Lambert Nord pour obtenir les distances et les azimuts à implanter sur le terrain.</translation>
    </message>
    <message>
        <source>reduction, distance, azimuth, bearing, convergence, arc-to-chord, line scale, geodesic</source>
        <translation>réduction, distance, azimut, gisement, convergence, réduction à la corde, module linéaire, géodésique</translation>
    </message>
    <message>
        <source>Lines</source>
        <translation>Lignes</translation>
    </message>
    <message>
        <source>In a projected CRS. Slope distances need Z values.</source>
        <translation>Dans un SCR projeté. Les distances suivant la pente nécessitent des Z.</translation>
    </message>
    <message>
        <source>Reduced segments</source>
        <translation>Segments réduits</translation>
    </message>
    <message>
        <source>Reduce observations</source>
        <translation>Réduire des observations</translation>
    </message>
    <message>
        <source>Computes grid coordinates from distances and azimuths observed at known stations, and shows each step. A sighted point can be the station of a later row. For circle readings, zenith angles and prism heights, use “Adjust a traverse or a network”.</source>
        <translation>Transforme en coordonnées planes des distances et des azimuts observés depuis des stations connues, et détaille chaque étape. Un point visé peut être la station d’une ligne suivante. Pour des lectures horizontales, des angles zénithaux et des hauteurs de prisme, utilisez «&#xa0;Compenser un cheminement ou un réseau&#xa0;».</translation>
    </message>
    <message>
        <source>Give a table with rows such as “A, B, 16483.873, 297.56225, 1025.34” (station, sighted point, distance, azimuth in grads, height), and the station A in Lambert Sud.</source>
        <translation>Donnez une table de lignes comme «&#xa0;A, B, 16483.873, 297.56225, 1025.34&#xa0;» (station, point visé, distance, azimut en grades, altitude) et la station A en Lambert Sud.</translation>
    </message>
    <message>
        <source>reduction, traverse, slope distance, azimuth, laplace, bearing, arc-to-chord, total station</source>
        <translation>réduction, cheminement, distance suivant la pente, azimut, laplace, gisement, réduction à la corde, tachéomètre</translation>
    </message>
    <message>
        <source>Sighted points</source>
        <translation>Points visés</translation>
    </message>
    <message>
        <source>Stations</source>
        <translation>Stations</translation>
    </message>
    <message>
        <source>In a projected CRS, with their heights as Z.</source>
        <translation>Dans un SCR projeté, avec leur altitude en Z.</translation>
    </message>
    <message>
        <source>Station id field</source>
        <translation>Champ des matricules des stations</translation>
    </message>
    <message>
        <source>One row for each sight. Numbers may be stored as text.</source>
        <translation>Une ligne par visée. Les nombres peuvent être saisis sous forme de texte.</translation>
    </message>
    <message>
        <source>Station field</source>
        <translation>Champ de la station</translation>
    </message>
    <message>
        <source>Sighted point field</source>
        <translation>Champ du point visé</translation>
    </message>
    <message>
        <source>Distance field (m)</source>
        <translation>Champ de la distance (m)</translation>
    </message>
    <message>
        <source>Azimuth field (in the angle unit)</source>
        <translation>Champ de l’azimut (dans l’unité d’angle)</translation>
    </message>
    <message>
        <source>Sighted point altitude field (m)</source>
        <translation>Champ de l’altitude du point visé (m)</translation>
    </message>
    <message>
        <source>The height of the mark, in the same system as the stations&apos; heights. It is not the height of the prism. Slope distances need it.</source>
        <translation>L’altitude du repère, dans le même système que celles des stations. Ce n’est pas la hauteur du prisme. Les distances inclinées en ont besoin.</translation>
    </message>
    <message>
        <source>Distance type</source>
        <translation>Nature des distances</translation>
    </message>
    <message>
        <source>Station astronomic longitude field</source>
        <translation>Champ de la longitude astronomique des stations</translation>
    </message>
    <message>
        <source>If this field is chosen, the azimuths are treated as astronomic, and corrected by Laplace&apos;s equation.</source>
        <translation>S’il est renseigné, les azimuts sont considérés comme astronomiques et corrigés par l’équation de Laplace.</translation>
    </message>
    <message>
        <source>By default, the radius of curvature along each line.</source>
        <translation>Par défaut, le rayon de courbure dans la direction de chaque visée.</translation>
    </message>
    <message>
        <source>Station height field (m)</source>
        <translation>Champ de l’altitude des stations (m)</translation>
    </message>
    <message>
        <source>Heights used instead of the stations&apos; Z.</source>
        <translation>À la place de leur Z.</translation>
    </message>
    <message>
        <source>Largest misclosure (m)</source>
        <translation>Plus grand écart de fermeture (m)</translation>
    </message>
    <message>
        <source>A code such as EPSG:1304, the name of a fit in the project, or a PROJ string. If it is empty, the project&apos;s fit or operation is used, or else the default transformation.</source>
        <translation>Un code comme EPSG:1304, le nom d’un ajustement du projet ou une chaîne PROJ. Si ce champ est vide, l’ajustement ou l’opération du projet est utilisé, sinon la transformation par défaut.</translation>
    </message>
    <message>
        <source>Coordinate operation</source>
        <translation>Opération sur les coordonnées</translation>
    </message>
    <message>
        <source>Reproject</source>
        <translation>Reprojeter</translation>
    </message>
    <message>
        <source>Converts a layer between Lambert, UTM, geographic or any other coordinates, the Tunisian Mining Grid included. Across datums it uses the project&apos;s operation, and reports its accuracy. Heights are converted where both CRSs say what Z is.</source>
        <translation>Convertit une couche entre coordonnées Lambert, UTM, géographiques ou autres, carroyage minier tunisien compris. D’un système géodésique à l’autre, utilise l’opération du projet et en donne la précision. Les Z sont convertis quand les deux SCR en précisent la nature.</translation>
    </message>
    <message>
        <source>Choose a layer in Lambert Nord and “The data&apos;s UTM zone” to get UTM 32N on the same datum.</source>
        <translation>Choisissez une couche en Lambert Nord et «&#xa0;Le fuseau UTM des données&#xa0;» pour obtenir l’UTM 32N dans le même système.</translation>
    </message>
    <message>
        <source>reproject, convert, crs, lambert, utm, grads, mining grid, tunisia, geoid, height, geographic, degrees, gon, wgs84, carthage</source>
        <translation>reprojeter, convertir, scr, lambert, utm, grades, carroyage minier, tunisie, géoïde, altitude, hauteur, géographiques, degrés, grads, gon, wgs84, carthage</translation>
    </message>
    <message>
        <source>The target CRS</source>
        <translation>Le SCR d’arrivée</translation>
    </message>
    <message>
        <source>The data&apos;s UTM zone, on its own datum</source>
        <translation>Le fuseau UTM des données, dans leur propre système</translation>
    </message>
    <message>
        <source>The data&apos;s Lambert Tunisie zone</source>
        <translation>La zone Lambert Tunisie des données</translation>
    </message>
    <message>
        <source>No `TARGET_CRS` was given, so the output is in the data&apos;s UTM zone: {crs}.</source>
        <translation>Le paramètre `TARGET_CRS` étant vide, le résultat est dans le fuseau UTM des données&#xa0;: {crs}.</translation>
    </message>
    <message>
        <source>Not needed when a zone is chosen below.</source>
        <translation>Inutile si une zone est choisie ci-dessous.</translation>
    </message>
    <message>
        <source>Reproject to</source>
        <translation>Reprojeter vers</translation>
    </message>
    <message>
        <source>A zone is chosen by the centre of the data.</source>
        <translation>La zone est choisie d’après le centre des données.</translation>
    </message>
    <message>
        <source>Reprojected</source>
        <translation>Couche reprojetée</translation>
    </message>
    <message>
        <source>`TARGET_CRS` is ignored, since a zone was chosen: {crs}.</source>
        <translation>Le paramètre `TARGET_CRS` est ignoré, puisqu’une zone a été choisie&#xa0;: {crs}.</translation>
    </message>
    <message>
        <source>The data&apos;s zone is {crs}.</source>
        <translation>La zone des données est {crs}.</translation>
    </message>
    <message>
        <source>Operation and its accuracy</source>
        <translation>Opération et précision</translation>
    </message>
    <message>
        <source>Tissot indicatrices</source>
        <translation>Indicatrices de Tissot</translation>
    </message>
    <message>
        <source>Draws the ellipses into which a projection maps small equal circles. They are enlarged, and coloured by their distortion.</source>
        <translation>Dessine les ellipses en lesquelles une projection transforme de petits cercles égaux. Elles sont agrandies, et colorées selon leur altération.</translation>
    </message>
    <message>
        <source>Choose Lambert Nord Tunisie and nothing else: the ellipses cover its area of use, labelled in ppm. 10 ppm is 1 cm/km.</source>
        <translation>Il suffit de choisir Lambert Nord Tunisie&#xa0;: les ellipses couvrent sa zone d’utilisation, étiquetées en ppm. 10 ppm font 1 cm/km.</translation>
    </message>
    <message>
        <source>tissot, indicatrix, ellipse, distortion, scale factor, graticule, projection, tissot&apos;s indicatrix, deformation</source>
        <translation>tissot, indicatrice, ellipse, altération, déformation, module linéaire, canevas, projection, indicatrice de tissot, distorsion</translation>
    </message>
    <message>
        <source>By default, the CRS&apos;s area of use.</source>
        <translation>Par défaut, la zone d’utilisation du SCR.</translation>
    </message>
    <message>
        <source>Shorten a narrow area of use</source>
        <translation>Raccourcir une zone d’utilisation étroite</translation>
    </message>
    <message>
        <source>Radius of the circles (m)</source>
        <translation>Rayon des cercles (m)</translation>
    </message>
    <message>
        <source>Leave the ellipses without colours or labels</source>
        <translation>Laisser les ellipses sans couleurs ni étiquettes</translation>
    </message>
    <message>
        <source>Ellipses ignore heights. Tick this to draw them over a ground-to-grid distortion.</source>
        <translation>Les ellipses ignorent les hauteurs. Cochez cette case pour les dessiner sur une altération du terrain à la projection.</translation>
    </message>
    <message>
        <source>Use a transformation in the project</source>
        <translation>Utiliser une transformation dans le projet</translation>
    </message>
    <message>
        <source>Adds a transformation file to the fits of the open project. QGIS then draws and exports with it, and Canevas&apos;s algorithms use each fit in its own area. No layer is changed.</source>
        <translation>Ajoute un fichier de transformation aux ajustements du projet ouvert. QGIS affiche et exporte alors avec lui, et les algorithmes de Canevas utilisent chaque ajustement dans sa zone. Aucune couche n’est modifiée.</translation>
    </message>
    <message>
        <source>Choose the file that you estimated: the old plans then line up with the GNSS points. Save the project to keep this setting.</source>
        <translation>Choisissez le fichier que vous avez estimé&#xa0;: les anciens plans se superposent aux points GNSS. Enregistrez le projet pour conserver ce réglage.</translation>
    </message>
    <message>
        <source>project, on the fly, datum transformation, coordinate operation, proj pipeline</source>
        <translation>projet, à la volée, changement de système, datum, opération de coordonnées, pipeline proj</translation>
    </message>
    <message>
        <source>What the project calls the fit, such as its district. By default, the file&apos;s name.</source>
        <translation>Le nom de l’ajustement dans le projet, par exemple celui de son secteur. Par défaut, le nom du fichier.</translation>
    </message>
    <message>
        <source>Save the project to keep the transformation in it.</source>
        <translation>Enregistrez le projet pour y conserver la transformation.</translation>
    </message>
    <message>
        <source>No project is open. Open one first.</source>
        <translation>Aucun projet n’est ouvert. Ouvrez-en un d’abord.</translation>
    </message>
    <message>
        <source>The project has no pair of CRSs on these two datums yet. The fit will be used as soon as it has one.</source>
        <translation>Le projet n’a pas encore de couple de SCR dans ces deux systèmes géodésiques. La transformation servira dès qu’il en aura.</translation>
    </message>
    <message>
        <source>Pairs of CRSs that use it</source>
        <translation>Couples de SCR qui l’utilisent</translation>
    </message>
    <message>
        <source>The known points could not be paired by position, so they give only a place. To tell the datum, give both id fields.</source>
        <translation>Les points connus n’ont pas pu être appariés par leur position&#xa0;: ils ne donnent qu’un lieu. Pour trouver le système géodésique, renseignez les deux champs de matricule.</translation>
    </message>
    <message>
        <source>To pair the points, give both `input_id` and `known_id`.</source>
        <translation>Pour apparier les points, renseignez à la fois `input_id` et `known_id`.</translation>
    </message>
    <message>
        <source>The known points are used, so the place is not needed.</source>
        <translation>Les points connus sont utilisés&#xa0;: le lieu est donc inutile.</translation>
    </message>
    <message>
        <source>`radius` is limited to {limit:.0f} km. Give an area instead.</source>
        <translation>Le paramètre `radius` est limité à {limit:.0f} km. Donnez plutôt une zone.</translation>
    </message>
    <message>
        <source>Say where the data lies: give `near`, `area` or `known`.</source>
        <translation>Indiquez où se trouvent les données&#xa0;: renseignez `near`, `area` ou `known`.</translation>
    </message>
    <message>
        <source>{name} is the most precise place given, so it is used.</source>
        <translation>Le paramètre {name} donne le lieu le plus précis&#xa0;: c’est lui qui est utilisé.</translation>
    </message>
    <message>
        <source>{name} has no CRS that places it on the Earth. Assign one.</source>
        <translation>Le paramètre {name} n’a pas de SCR qui le place sur la Terre. Assignez-en un.</translation>
    </message>
    <message>
        <source>{name} lies outside the domain of {crs}. Check its CRS.</source>
        <translation>Le paramètre {name} est hors du domaine de {crs}. Vérifiez son SCR.</translation>
    </message>
    <message>
        <source>The area is over {limit:.0f} km across, and too many CRSs would fit. Give a smaller one.</source>
        <translation>La zone s’étend sur plus de {limit:.0f} km, et trop de SCR conviendraient. Donnez-en une plus petite.</translation>
    </message>
    <message>
        <source>Group</source>
        <translation>Groupe</translation>
    </message>
    <message>
        <source>Spread of the group (m)</source>
        <translation>Étendue du groupe (m)</translation>
    </message>
    <message>
        <source>{count} known points were paired by position.</source>
        <translation>{count} points connus ont été appariés par leur position.</translation>
    </message>
    <message>
        <source>{first} and {second} are in different places. Check them, or give only one.</source>
        <translation>Les paramètres {first} et {second} désignent des lieux différents. Vérifiez-les, ou n’en donnez qu’un.</translation>
    </message>
    <message>
        <source>Any projected CRS, including a custom one. A geographic CRS is drawn in plate carrée.</source>
        <translation>Tout SCR projeté, même personnalisé. Un SCR géographique est dessiné en plate carrée.</translation>
    </message>
    <message>
        <source>Without an extent, only the middle of a long, narrow area such as a UTM zone is mapped.</source>
        <translation>Sans emprise, seul le milieu d’une zone longue et étroite, comme un fuseau UTM, est cartographié.</translation>
    </message>
    <message>
        <source>Multiplies the distortion that is drawn. 1 draws true shapes, and 0 chooses a round factor.</source>
        <translation>Multiplie l’altération dessinée. 1 dessine les vraies formes, et 0 choisit un facteur rond.</translation>
    </message>
    <message>
        <source>Indicatrices of {crs}</source>
        <translation>Indicatrices de {crs}</translation>
    </message>
    <message>
        <source>Distortion of {crs}</source>
        <translation>Altérations de {crs}</translation>
    </message>
    <message>
        <source>CRS to map</source>
        <translation>SCR à cartographier</translation>
    </message>
    <message>
        <source>The countries that come with QGIS, cut at the edge of this map.</source>
        <translation>Les pays fournis avec QGIS, découpés au bord de cette carte.</translation>
    </message>
    <message>
        <source>Indicatrices exaggerated {times:.10g} times, {crs}</source>
        <translation>Indicatrices exagérées {times:.10g} fois, {crs}</translation>
    </message>
    <message>
        <source>Axes of the indicatrices</source>
        <translation>Axes des indicatrices</translation>
    </message>
    <message>
        <source>Graticule of {crs}</source>
        <translation>Canevas géographique de {crs}</translation>
    </message>
    <message>
        <source>World map in {crs}</source>
        <translation>Fond de carte en {crs}</translation>
    </message>
    <message>
        <source>World map</source>
        <translation>Fond de carte</translation>
    </message>
    <message>
        <source>Exaggeration (0 for automatic)</source>
        <translation>Exagération (0 pour automatique)</translation>
    </message>
    <message>
        <source>Axes and circles of true scale</source>
        <translation>Axes et cercles à l’échelle exacte</translation>
    </message>
    <message>
        <source>Indicatrices</source>
        <translation>Indicatrices</translation>
    </message>
    <message>
        <source>Graticule</source>
        <translation>Canevas géographique</translation>
    </message>
    <message>
        <source>The area of use is too narrow to be read whole, so only the latitudes from {south:.1f}° to {north:.1f}° are mapped. Give an extent for another part, or untick `SHORTEN`.</source>
        <translation>La zone d’utilisation est trop étroite pour être lue en entier&#xa0;: seules les latitudes de {south:.1f}° à {north:.1f}° sont cartographiées. Donnez une emprise pour une autre partie, ou décochez `SHORTEN`.</translation>
    </message>
    <message>
        <source>On the ellipsoid</source>
        <translation>Sur l’ellipsoïde</translation>
    </message>
    <message>
        <source>`EXAGGERATION` must be 1 or more, or 0 to have it chosen.</source>
        <translation>`EXAGGERATION` doit valoir au moins 1, ou 0 pour un choix automatique.</translation>
    </message>
    <message>
        <source>Band {band} is on show, “{measure}”. It ranges from {least} to {greatest}.</source>
        <translation>La bande {band} est affichée, «&#xa0;{measure}&#xa0;». Elle va de {least} à {greatest}.</translation>
    </message>
    <message>
        <source>Pixels that lie in a hole of the elevation model, or outside it, have no ground-to-grid distortion: {count}.</source>
        <translation>Pixels situés dans un trou du MNT, ou hors de celui-ci, et donc sans altération du terrain à la projection&#xa0;: {count}.</translation>
    </message>
    <message>
        <source>A distortion of 10 ppm is 1 cm/km.</source>
        <translation>Une altération de 10 ppm vaut 1 cm/km.</translation>
    </message>
    <message>
        <source>The project is in another CRS, which distorts the ellipses. To see their true shapes, set it to {crs}.</source>
        <translation>Le projet est dans un autre SCR, ce qui déforme les ellipses. Pour voir leur vraie forme, passez-le en {crs}.</translation>
    </message>
    <message>
        <source>Spacing (in the angle unit)</source>
        <translation>Pas (dans l’unité d’angle)</translation>
    </message>
    <message>
        <source>Points (instead of a regular grid)</source>
        <translation>Points, à la place du maillage</translation>
    </message>
    <message>
        <source>Within the tolerances</source>
        <translation>Dans les tolérances</translation>
    </message>
    <message>
        <source>σ0 a posteriori</source>
        <translation>σ0 a posteriori</translation>
    </message>
    <message>
        <source>The extent is empty. Give it a width and a height.</source>
        <translation>L’emprise est vide. Donnez-lui une largeur et une hauteur.</translation>
    </message>
    <message>
        <source>The layer does not accept new geometries.</source>
        <translation>La couche n’accepte pas de nouvelles géométries.</translation>
    </message>
    <message>
        <source>No feature was changed.</source>
        <translation>Aucune entité n’a été modifiée.</translation>
    </message>
    <message>
        <source>Made by Canevas {version} with “{algorithm}” ({id}).</source>
        <translation>Produit par Canevas {version} avec «&#xa0;{algorithm}&#xa0;» ({id}).</translation>
    </message>
    <message>
        <source>RMS of the residuals</source>
        <translation>EMQ des résidus</translation>
    </message>
    <message>
        <source>RMS in height</source>
        <translation>EMQ en altimétrie</translation>
    </message>
    <message>
        <source>Expected error (leave-one-out RMS)</source>
        <translation>Erreur attendue (EMQ par validation croisée)</translation>
    </message>
    <message>
        <source>RMS at the check points</source>
        <translation>EMQ aux points de contrôle</translation>
    </message>
    <message>
        <source>Yes</source>
        <translation>Oui</translation>
    </message>
    <message>
        <source>No</source>
        <translation>Non</translation>
    </message>
    <message>
        <source>{label}: {value}</source>
        <translation>{label}&#xa0;: {value}</translation>
    </message>
    <message>
        <source>Accuracy</source>
        <translation>Précision</translation>
    </message>
    <message>
        <source>unknown, since the transformation was not fitted to points</source>
        <translation>inconnue, car la transformation n’a pas été ajustée sur des points</translation>
    </message>
    <message>
        <source>Models</source>
        <translation>Modèles</translation>
    </message>
    <message>
        <source>Import, estimate and apply</source>
        <translation>Importer, estimer et appliquer</translation>
    </message>
    <message>
        <source>Reads two lists of points, fits seven parameters with outliers rejected, and transforms a layer with them.</source>
        <translation>Lit deux listes de points, ajuste sept paramètres en rejetant les points aberrants, puis transforme une couche.</translation>
    </message>
    <message>
        <source>Design a projection and map it</source>
        <translation>Concevoir une projection et la cartographier</translation>
    </message>
    <message>
        <source>Designs the best projection for an area, and maps its distortion there.</source>
        <translation>Conçoit la meilleure projection pour une zone, et y cartographie ses altérations.</translation>
    </message>
    <message>
        <source>Map the distortion of a projection</source>
        <translation>Carte complète d’une projection</translation>
    </message>
    <message>
        <source>Draws a whole map: the distortion raster with its isolines, Tissot&apos;s indicatrices with their axes, the graticule and the countries. It covers the extent, or else the elevation model, or else the CRS&apos;s area of use.</source>
        <translation>Dessine une carte complète&#xa0;: les altérations en raster avec leurs isolignes, les indicatrices de Tissot avec leurs axes, le canevas géographique et les pays. Elle couvre l’emprise, sinon le MNT, sinon la zone d’utilisation du SCR.</translation>
    </message>
    <message>
        <source>List of source points</source>
        <translation>Liste des points de départ</translation>
    </message>
    <message>
        <source>List of target points</source>
        <translation>Liste des points d’arrivée</translation>
    </message>
    <message>
        <source>Layer to transform</source>
        <translation>Couche à transformer</translation>
    </message>
    <message>
        <source>To compare two maps, tick the same measure alone on both.</source>
        <translation>Pour comparer deux cartes, cochez la même mesure, et elle seule, sur les deux.</translation>
    </message>
    <message>
        <source>{parameter} = {position} (“{choice}”)</source>
        <translation>{parameter} = {position} («&#xa0;{choice}&#xa0;»)</translation>
    </message>
    <message>
        <source>“{label}” (in Options)</source>
        <translation>«&#xa0;{label}&#xa0;» (onglet Options)</translation>
    </message>
    <message>
        <source>“{label}” ({name})</source>
        <translation>«&#xa0;{label}&#xa0;» ({name})</translation>
    </message>
    <message>
        <source>The field name “{wanted}” is already in use, so the new field is called “{given}”.</source>
        <translation>Le nom «&#xa0;{wanted}&#xa0;» est déjà utilisé&#xa0;: ce champ s’appelle «&#xa0;{given}&#xa0;».</translation>
    </message>
    <message>
        <source>The data of the layer “{layer}” was replaced while it had unsaved edits. Do not save them: remove the layer, and load it again.</source>
        <translation>Les données de la couche «&#xa0;{layer}&#xa0;» ont été remplacées alors qu’elle avait des modifications non enregistrées. Ne les enregistrez pas&#xa0;: retirez la couche, puis chargez-la de nouveau.</translation>
    </message>
    <message>
        <source>An output would replace the layer “{layer}”, which has unsaved edits. Save or discard them, or choose another name.</source>
        <translation>Une sortie remplacerait la couche «&#xa0;{layer}&#xa0;», qui a des modifications non enregistrées. Enregistrez-les ou annulez-les, ou choisissez un autre nom.</translation>
    </message>
    <message>
        <source>Added to every height to make it ellipsoidal. Leave it empty if the heights already are, or if their CRS names its geoid.</source>
        <translation>Ajoutée à chaque altitude pour en faire une hauteur ellipsoïdale. Laissez vide si les Z sont déjà des hauteurs ellipsoïdales ou si leur SCR définit un géoïde.</translation>
    </message>
    <message>
        <source>Heights in metres, in any CRS. With an elevation model, distortion is measured from the ground to the grid.</source>
        <translation>Altitudes en mètres, dans un SCR quelconque. Avec un MNT, les altérations sont calculées du terrain à la projection.</translation>
    </message>
    <message>
        <source>A file written by one of the algorithms that estimate a transformation, by “Define a transformation” or by “Build a shift grid”. Or the name of a fit in the project.</source>
        <translation>Un fichier produit par une estimation, par «&#xa0;Définir une transformation&#xa0;» ou par «&#xa0;Construire une grille de transformation&#xa0;». Ou le nom d’un ajustement du projet.</translation>
    </message>
    <message>
        <source>Geoid height (m)</source>
        <translation>Ondulation du géoïde (m)</translation>
    </message>
    <message>
        <source>Canevas transformation</source>
        <translation>Transformation Canevas</translation>
    </message>
    <message>
        <source>PROJ pipeline</source>
        <translation>Pipeline PROJ</translation>
    </message>
    <message>
        <source>Inverse: from the target to the source</source>
        <translation>Inverse&#xa0;: de l’arrivée vers le départ</translation>
    </message>
    <message>
        <source>Any CRS on the datum to transform to. By default, the CRS of the fit.</source>
        <translation>Tout SCR du système d’arrivée. Par défaut, celui de l’ajustement.</translation>
    </message>
    <message>
        <source>HTML files</source>
        <translation>Fichiers HTML</translation>
    </message>
    <message>
        <source>PDF files</source>
        <translation>Fichiers PDF</translation>
    </message>
    <message>
        <source>Rotation about {axis} (arc-seconds)</source>
        <translation>Rotation autour de {axis} (secondes d’arc)</translation>
    </message>
    <message>
        <source>{name}: standard deviation</source>
        <translation>{name}&#xa0;: écart-type</translation>
    </message>
    <message>
        <source>Z is not converted to a vertical datum, since {crs} has none. If you chose a compound CRS, this version of QGIS has dropped its vertical part: give {name} as text, such as EPSG:32632+5773, or with +geoidgrids.</source>
        <translation>Z n’est pas converti en altitude, car {crs} n’a pas de référence verticale. Si vous avez choisi un SCR composé, cette version de QGIS en a perdu la partie verticale&#xa0;: donnez le paramètre {name} sous forme de texte, par exemple EPSG:32632+5773, ou avec +geoidgrids.</translation>
    </message>
    <message>
        <source>{name} must be a finite number.</source>
        <translation>{name} doit être un nombre fini.</translation>
    </message>
    <message>
        <source>The extent lies outside the domain of this CRS. Check its coordinates and its CRS.</source>
        <translation>L’emprise est hors du domaine de ce SCR. Vérifiez ses coordonnées et son SCR.</translation>
    </message>
    <message>
        <source>The elevation model has no height within the area. Check its extent and its CRS.</source>
        <translation>Le MNT n’a aucune altitude dans la zone. Vérifiez son emprise et son SCR.</translation>
    </message>
    <message>
        <source>The elevation model has no CRS. Assign it one.</source>
        <translation>Le MNT n’a pas de SCR. Assignez-lui-en un.</translation>
    </message>
    <message>
        <source>GDAL cannot reproject an elevation model to or from the Mining Grid. Give one in the same CRS.</source>
        <translation>GDAL ne sait pas reprojeter un MNT depuis ou vers le carroyage minier. Donnez-en un dans le même SCR.</translation>
    </message>
    <message>
        <source>The raster would be stretched excessively. Check its CRS and the transformation.</source>
        <translation>Le raster serait démesurément étiré. Vérifiez son SCR et la transformation.</translation>
    </message>
    <message>
        <source>Part of the raster lies outside the domain of the CRS or of the grid. Clip it, or check its CRS.</source>
        <translation>Une partie du raster est hors du domaine du SCR ou de la grille. Découpez-le ou vérifiez son SCR.</translation>
    </message>
    <message>
        <source>End the grid&apos;s name with .tif or .gtx.</source>
        <translation>Donnez à la grille l’extension .tif ou .gtx.</translation>
    </message>
    <message>
        <source>A .gtx grid cannot hold heights that differ by 1000 m. End its name with .tif.</source>
        <translation>Une grille .gtx ne peut pas contenir des écarts de 1000 m. Donnez-lui l’extension .tif.</translation>
    </message>
    <message>
        <source>The geoid “{name}” has no height at these points: {ids}. Check their CRS, or choose a geoid that covers them.</source>
        <translation>Le géoïde «&#xa0;{name}&#xa0;» n’a pas de valeur en ces points&#xa0;: {ids}. Vérifiez leur SCR ou choisissez un géoïde qui les couvre.</translation>
    </message>
    <message>
        <source>The raster “{name}” is not a georeferenced grid. Choose another `geoid`.</source>
        <translation>Le raster «&#xa0;{name}&#xa0;» n’est pas une grille géoréférencée. Choisissez-en un autre dans `geoid`.</translation>
    </message>
    <message>
        <source>The raster “{name}” is far finer than a geoid. Choose a geoid model for `geoid`, not an elevation model, or resample it.</source>
        <translation>Le raster «&#xa0;{name}&#xa0;» est bien plus fin qu’un géoïde. Choisissez pour `geoid` un modèle de géoïde et non un MNT ou rééchantillonnez-le.</translation>
    </message>
    <message>
        <source>The grid “{path}” is missing, or has changed. Put it beside the transformation file, or build it again.</source>
        <translation>La grille «&#xa0;{path}&#xa0;» manque, ou a changé. Placez-la à côté du fichier de transformation ou reconstruisez-la.</translation>
    </message>
    <message>
        <source>The raster was not written completely. Check that the disk is not full.</source>
        <translation>Le raster n’a pas été écrit jusqu’au bout. Vérifiez que le disque n’est pas plein.</translation>
    </message>
    <message>
        <source>GDAL cannot approximate this transformation to a tenth of a pixel. Warp a smaller part of the raster.</source>
        <translation>GDAL ne peut pas suivre cette transformation au dixième de pixel. Traitez une partie plus petite du raster.</translation>
    </message>
    <message>
        <source>This raster has a palette, whose entries cannot be averaged. Choose the nearest neighbour.</source>
        <translation>Ce raster a une palette, dont on ne peut pas moyenner les entrées. Choisissez le plus proche voisin.</translation>
    </message>
    <message>
        <source>Date and signature</source>
        <translation>Date et signature</translation>
    </message>
    <message>
        <source>Date</source>
        <translation>Date</translation>
    </message>
    <message>
        <source>Software</source>
        <translation>Logiciel</translation>
    </message>
    <message>
        <source>Computed by</source>
        <translation>Calculé par</translation>
    </message>
    <message>
        <source>Checked by</source>
        <translation>Vérifié par</translation>
    </message>
    <message>
        <source>en</source>
        <translation>fr</translation>
    </message>
    <message>
        <source>Only the {shown} worst of the {count} points are shown.</source>
        <translation>Seuls les {shown} points les moins bons sont affichés, sur {count}.</translation>
    </message>
    <message>
        <source>Annex</source>
        <translation>Annexe</translation>
    </message>
    <message>
        <source>Verdict.</source>
        <translation>Verdict.</translation>
    </message>
    <message>
        <source>A PDF needs a font, and QGIS finds none. Install one, or end the report&apos;s name with .html.</source>
        <translation>Un PDF demande une police, et QGIS n’en trouve aucune. Installez-en une, ou terminez le nom du rapport par .html.</translation>
    </message>
    <message>
        <source>(beyond the map)</source>
        <translation>(hors de la carte)</translation>
    </message>
    <message>
        <source>Control point</source>
        <translation>Point d’appui</translation>
    </message>
    <message>
        <source>Up: the fit is too high</source>
        <translation>Vers le haut&#xa0;: ajustement trop haut</translation>
    </message>
    <message>
        <source>Down: the fit is too low</source>
        <translation>Vers le bas&#xa0;: ajustement trop bas</translation>
    </message>
    <message>
        <source>{title} (1 cm of arrow = {size})</source>
        <translation>{title} (1 cm de flèche = {size})</translation>
    </message>
    <message>
        <source>Check point</source>
        <translation>Point de contrôle</translation>
    </message>
    <message>
        <source>Excluded point</source>
        <translation>Point exclu</translation>
    </message>
    <message>
        <source>{crs} is not conformal, so the arc-to-chord correction includes its angular distortion, and the scale depends on the direction. Prefer Lambert or UTM for surveys.</source>
        <translation>{crs} n’est pas conforme&#xa0;: la réduction à la corde contient aussi son altération angulaire, et le facteur d’échelle dépend de la direction. Préférez Lambert ou UTM pour les levés.</translation>
    </message>
    <message>
        <source>Curvature of the projected geodesic</source>
        <translation>Courbure de l’image de la géodésique</translation>
    </message>
    <message>
        <source>The observations agree with each other only in the other unit of angle.</source>
        <translation>Les observations ne concordent que dans l’autre unité d’angle.</translation>
    </message>
    <message>
        <source>The angles seem to be in degrees: choose `angle_unit` = 0.</source>
        <translation>Les angles semblent être en degrés&#xa0;: choisissez `angle_unit` = 0.</translation>
    </message>
    <message>
        <source>An angle of {value} is more than a full circle.</source>
        <translation>Un angle de {value} dépasse le tour complet.</translation>
    </message>
    <message>
        <source>Most sights are steep as they are read, and would be level in the other unit.</source>
        <translation>La plupart des visées sont pentues telles qu’elles sont lues, et seraient horizontales dans l’autre unité.</translation>
    </message>
    <message>
        <source>The table&apos;s field angle_unit seems to be wrong: correct it, or import the field book again.</source>
        <translation>Le champ angle_unit de la table semble faux&#xa0;: corrigez-le, ou importez à nouveau le carnet.</translation>
    </message>
    <message>
        <source>The angles seem to be in grads: choose `angle_unit` = 1.</source>
        <translation>Les angles semblent être en grades&#xa0;: choisissez `angle_unit` = 1.</translation>
    </message>
    <message>
        <source>Every point is determined, σ0 is within its upper limit, and no outlier remains.</source>
        <translation>Tous les points sont déterminés, σ0 ne dépasse pas sa limite supérieure, et il ne reste aucune observation aberrante.</translation>
    </message>
    <message>
        <source>{part}: {count} observations, with a redundancy of {redundancy}.</source>
        <translation>{part}&#xa0;: {count} observations, avec une redondance de {redundancy}.</translation>
    </message>
    <message>
        <source>Points that are not determined: {ids}.</source>
        <translation>Points non déterminés&#xa0;: {ids}.</translation>
    </message>
    <message>
        <source>Ids that seem to be mistyped: {ids}.</source>
        <translation>Matricules qui semblent mal saisis&#xa0;: {ids}.</translation>
    </message>
    <message>
        <source>Control points that may have moved: {ids}.</source>
        <translation>Points d’appui qui ont pu bouger&#xa0;: {ids}.</translation>
    </message>
    <message>
        <source>Outliers and suspects to check: {count}.</source>
        <translation>Observations aberrantes ou suspectes à vérifier&#xa0;: {count}.</translation>
    </message>
    <message>
        <source>Stations on an open traverse: {ids}.</source>
        <translation>Stations d’un cheminement en antenne&#xa0;: {ids}.</translation>
    </message>
    <message>
        <source>Traverses out of tolerance: {count} of {total}.</source>
        <translation>Cheminements hors tolérance&#xa0;: {count} sur {total}.</translation>
    </message>
    <message>
        <source>Traverses within tolerance: {count} of {total}.</source>
        <translation>Cheminements dans la tolérance&#xa0;: {count} sur {total}.</translation>
    </message>
    <message>
        <source>Observations rejected as outliers: {count}.</source>
        <translation>Observations aberrantes rejetées&#xa0;: {count}.</translation>
    </message>
    <message>
        <source>Control points rejected, and adjusted as new points: {ids}.</source>
        <translation>Points d’appui rejetés, et compensés comme des points nouveaux&#xa0;: {ids}.</translation>
    </message>
    <message>
        <source>Observations that nothing checks: {count}.</source>
        <translation>Observations que rien ne contrôle&#xa0;: {count}.</translation>
    </message>
    <message>
        <source>σ0 is {sigma0:.2f}.</source>
        <translation>σ0 vaut {sigma0:.2f}.</translation>
    </message>
    <message>
        <source>The weakest point is {id}, known to {size} at 95 %.</source>
        <translation>Le point le moins précis est {id}, connu à {size} près à 95&#xa0;%.</translation>
    </message>
    <message>
        <source>{part}, nothing checks the observations.</source>
        <translation>{part}&#xa0;: rien ne contrôle les observations.</translation>
    </message>
    <message>
        <source>The others exceed it by no more than chance explains among so many.</source>
        <translation>Les autres ne la dépassent pas plus que le hasard ne l’explique sur un tel nombre.</translation>
    </message>
    <message>
        <source>{part}, σ0 is unusually low, so the precision that it scales may be too good.</source>
        <translation>{part}&#xa0;: σ0 est anormalement faible, et la précision qui en découle peut donc être trop optimiste.</translation>
    </message>
    <message>
        <source>The weakest height is that of {id}, with a standard deviation of {size}.</source>
        <translation>Le Z le moins précis est celui de {id}, avec un écart-type de {size}.</translation>
    </message>
    <message>
        <source>{part}, the global test fails.</source>
        <translation>{part}&#xa0;: le test global échoue.</translation>
    </message>
    <message>
        <source>{east} east and {north} north</source>
        <translation>{east} vers l’est et {north} vers le nord</translation>
    </message>
    <message>
        <source>{up} in height</source>
        <translation>{up} en altimétrie</translation>
    </message>
    <message>
        <source>The angles are read as decimal degrees, but could all be DD.MMSS. If they are, read the file with “Import a field book”.</source>
        <translation>Les angles sont lus en degrés décimaux, mais pourraient tous être en DD.MMSS. Si c’est le cas, lisez le fichier avec «&#xa0;Importer un carnet de terrain&#xa0;».</translation>
    </message>
    <message>
        <source>The misfit is gross. Unless one sight or one id explains it, check the known points&apos; CRS, that their X and Y are not swapped, and that the distances are in metres.</source>
        <translation>Le désaccord est grossier. Si une visée ou un matricule ne l’explique pas, vérifiez le SCR des points connus, que leurs X et Y ne sont pas permutés, et que les distances sont en mètres.</translation>
    </message>
    <message>
        <source>Every control height is 0. If these points have no height, leave them out of `control_height`.</source>
        <translation>Tous les Z d’appui valent 0. Si ces points n’ont pas de Z, excluez-les de `control_height`.</translation>
    </message>
    <message>
        <source>Nothing checks some sights from the stations {ids}, so a blunder there would pass unseen. Close the traverse on a known point, or on itself.</source>
        <translation>Rien ne contrôle certaines visées des stations {ids}, et une faute y passerait inaperçue. Fermez le cheminement sur un point connu, ou sur lui-même.</translation>
    </message>
    <message>
        <source>The id “{id}” appears only once, and resembles “{other}”.</source>
        <translation>Le matricule «&#xa0;{id}&#xa0;» n’apparaît qu’une fois, et ressemble à «&#xa0;{other}&#xa0;».</translation>
    </message>
    <message>
        <source>{id} has a mirror solution: it is at ({first}) or at ({second}), and neither was chosen. Add a sight from another point, or add the right position to the known points and leave it out of `control`.</source>
        <translation>{id} a deux solutions symétriques&#xa0;: il est en ({first}) ou en ({second}), et aucune n’a été choisie. Ajoutez une visée depuis un autre point, ou ajoutez la bonne position aux points connus en l’excluant de `control`.</translation>
    </message>
    <message>
        <source>The control point {id} seems to have moved: the observations shift it by {shift}.</source>
        <translation>Le point d’appui {id} semble avoir bougé&#xa0;: les observations le déplacent de {shift}.</translation>
    </message>
    <message>
        <source>The control point {id} may have moved by {shift}, though another point or a sight could be at fault instead.</source>
        <translation>Le point d’appui {id} a pu bouger de {shift}, mais un autre point ou une visée pourrait aussi être en cause.</translation>
    </message>
    <message>
        <source>One of these observations seems to hold a blunder, and the test cannot tell which: {observations}. Check them in the field book, or measure them again.</source>
        <translation>L’une de ces observations semble contenir une faute, et le test ne peut pas dire laquelle&#xa0;: {observations}. Vérifiez-les dans le carnet, ou mesurez-les à nouveau.</translation>
    </message>
    <message>
        <source>Further warnings of this kind are not shown: {count}.</source>
        <translation>Autres avertissements de ce type, non affichés&#xa0;: {count}.</translation>
    </message>
    <message>
        <source>The two points lie {gap} apart.</source>
        <translation>Les deux points sont à {gap} l’un de l’autre.</translation>
    </message>
    <message>
        <source>If it is mistyped, correct it in the field book&apos;s file and import that again, so that the two faces are averaged.</source>
        <translation>S’il est mal saisi, corrigez-le dans le fichier du carnet et importez celui-ci à nouveau, pour que les deux cercles soient moyennés.</translation>
    </message>
    <message>
        <source>Correct it if it is mistyped.</source>
        <translation>Corrigez-le s’il est mal saisi.</translation>
    </message>
    <message>
        <source>Not determined in plan: {ids}. {reason}</source>
        <translation>Sans détermination en planimétrie&#xa0;: {ids}. {reason}</translation>
    </message>
    <message>
        <source>Not determined in height: {ids}. {reason}</source>
        <translation>Sans détermination en altimétrie&#xa0;: {ids}. {reason}</translation>
    </message>
    <message>
        <source>too large by {size}</source>
        <translation>trop grande de {size}</translation>
    </message>
    <message>
        <source>too small by {size}</source>
        <translation>trop petite de {size}</translation>
    </message>
    <message>
        <source>Outlier: {observation}, whose value seems {error}. It is still in the adjustment. Check that sight in the field book, or reject it with `outliers` = 1.</source>
        <translation>Observation aberrante&#xa0;: {observation}, dont la valeur semble {error}. Elle reste dans la compensation. Vérifiez cette visée dans le carnet, ou rejetez-la avec `outliers` = 1.</translation>
    </message>
    <message>
        <source>Rejected as an outlier: {observation}, whose value seems {error}.</source>
        <translation>Observation aberrante rejetée&#xa0;: {observation}, dont la valeur semble {error}.</translation>
    </message>
    <message>
        <source>The traverse {route} has an angular misclosure of {size}, for a tolerance of {tolerance}.</source>
        <translation>Le cheminement {route} a un écart de fermeture angulaire de {size}, pour une tolérance de {tolerance}.</translation>
    </message>
    <message>
        <source>The traverse {route} has a linear misclosure of {size}, for a tolerance of {tolerance}.</source>
        <translation>Le cheminement {route} a un écart de fermeture linéaire de {size}, pour une tolérance de {tolerance}.</translation>
    </message>
    <message>
        <source>{part}, there is no redundancy: nothing checks the observations, and a blunder would pass unseen. Close the traverse, or sight the points from a second station.</source>
        <translation>{part}&#xa0;: il n’y a pas de redondance. Rien ne contrôle les observations, et une faute passerait inaperçue. Fermez le cheminement, ou visez les points depuis une seconde station.</translation>
    </message>
    <message>
        <source>Check its coordinates, or leave it out of {parameter}.</source>
        <translation>Vérifiez ses coordonnées, ou excluez-le de {parameter}.</translation>
    </message>
    <message>
        <source>{part}, the global test fails: σ0 is {sigma0:.2f}, and should be at most {upper:.2f}. A sight or a control point is wrong, or the a priori standard deviations are too small.</source>
        <translation>{part}&#xa0;: le test global échoue, car σ0 vaut {sigma0:.2f} et ne devrait pas dépasser {upper:.2f}. Une visée ou un point d’appui est faux, ou les écarts-types a priori sont trop petits.</translation>
    </message>
    <message>
        <source>It was adjusted as a new point.</source>
        <translation>Il a été compensé comme un point nouveau.</translation>
    </message>
    <message>
        <source>No control point is observed. The stations are {stations}. Check `point_id` and `control`, or adjust a free network with `datum` = 1.</source>
        <translation>Aucun point d’appui n’est observé. Les stations sont {stations}. Vérifiez `point_id` et `control`, ou compensez un réseau libre avec `datum` = 1.</translation>
    </message>
    <message>
        <source>Standard deviation of {axis} (m)</source>
        <translation>Écart-type de {axis} (m)</translation>
    </message>
    <message>
        <source>Control in plan</source>
        <translation>Appui en planimétrie</translation>
    </message>
    <message>
        <source>Control in height</source>
        <translation>Appui en altimétrie</translation>
    </message>
    <message>
        <source>Seems to have moved</source>
        <translation>Semble avoir bougé</translation>
    </message>
    <message>
        <source>Semi-major axis at 95 % (m)</source>
        <translation>Demi-grand axe à 95&#xa0;% (m)</translation>
    </message>
    <message>
        <source>Semi-minor axis at 95 % (m)</source>
        <translation>Demi-petit axe à 95&#xa0;% (m)</translation>
    </message>
    <message>
        <source>Bearing of the major axis ({unit})</source>
        <translation>Gisement du grand axe ({unit})</translation>
    </message>
    <message>
        <source>Magnification</source>
        <translation>Agrandissement</translation>
    </message>
    <message>
        <source>Station</source>
        <translation>Station</translation>
    </message>
    <message>
        <source>Sighted point</source>
        <translation>Point visé</translation>
    </message>
    <message>
        <source>Kind of observation</source>
        <translation>Type d’observation</translation>
    </message>
    <message>
        <source>Residual</source>
        <translation>Résidu</translation>
    </message>
    <message>
        <source>Redundancy number</source>
        <translation>Redondance partielle</translation>
    </message>
    <message>
        <source>Test statistic over its critical value</source>
        <translation>Statistique du test sur sa valeur critique</translation>
    </message>
    <message>
        <source>Minimal detectable bias</source>
        <translation>Faute décelable</translation>
    </message>
    <message>
        <source>One of several suspects</source>
        <translation>Suspecte parmi d’autres</translation>
    </message>
    <message>
        <source>Used in the adjustment</source>
        <translation>Utilisée dans la compensation</translation>
    </message>
    <message>
        <source>Backsight</source>
        <translation>Visée arrière</translation>
    </message>
    <message>
        <source>Reduced observation</source>
        <translation>Observation réduite</translation>
    </message>
    <message>
        <source>A priori standard deviation</source>
        <translation>Écart-type a priori</translation>
    </message>
    <message>
        <source>Unit</source>
        <translation>Unité</translation>
    </message>
    <message>
        <source>Row of the table</source>
        <translation>Ligne de la table</translation>
    </message>
    <message>
        <source>Network adjustment</source>
        <translation>Compensation de réseau</translation>
    </message>
    <message>
        <source>Triangles are control points. Outliers are red, and suspects are orange.</source>
        <translation>Les triangles sont les points d’appui. Les observations aberrantes sont en rouge, et les suspectes en orange.</translation>
    </message>
    <message>
        <source>Free network</source>
        <translation>Réseau libre</translation>
    </message>
    <message>
        <source>Misclosures before adjustment</source>
        <translation>Écarts de fermeture avant compensation</translation>
    </message>
    <message>
        <source>in plan and height</source>
        <translation>planimétrie et altimétrie</translation>
    </message>
    <message>
        <source>in plan</source>
        <translation>en planimétrie</translation>
    </message>
    <message>
        <source>in height</source>
        <translation>en altimétrie</translation>
    </message>
    <message>
        <source>Global test</source>
        <translation>Test global</translation>
    </message>
    <message>
        <source>Unknowns</source>
        <translation>Inconnues</translation>
    </message>
    <message>
        <source>Datum defect</source>
        <translation>Défaut de rang</translation>
    </message>
    <message>
        <source>σ0 lies within its interval if the a priori standard deviations are right. Below it, the observations are better than stated, which is no fault.</source>
        <translation>σ0 se trouve dans son intervalle si les écarts-types a priori sont justes. En dessous, les observations sont meilleures qu’annoncé, ce qui n’est pas un défaut.</translation>
    </message>
    <message>
        <source>A priori standard deviations</source>
        <translation>Écarts-types a priori</translation>
    </message>
    <message>
        <source>They apply to the rows that state no standard deviation of their own.</source>
        <translation>Ils s’appliquent aux lignes qui ne donnent pas leur propre écart-type.</translation>
    </message>
    <message>
        <source>Notes</source>
        <translation>Remarques</translation>
    </message>
    <message>
        <source>Each sight is reduced on its own. Near the middle of the network, the grid&apos;s scale factor is {scale:.6f}, the height factor {height:.6f}, and the combined factor {combined:.6f}.</source>
        <translation>Chaque visée est réduite séparément. Vers le milieu du réseau, le facteur d’échelle de la projection vaut {scale:.6f}, le facteur de hauteur {height:.6f}, et le facteur combiné {combined:.6f}.</translation>
    </message>
    <message>
        <source>With all the observations and control points:</source>
        <translation>Avec toutes les observations et tous les points d’appui&#xa0;:</translation>
    </message>
    <message>
        <source>Without those that were rejected, which is what the decision rests on:</source>
        <translation>Sans ceux qui ont été rejetés, ce qui fonde la décision&#xa0;:</translation>
    </message>
    <message>
        <source>The sights form no traverse that closes on a control point or on itself.</source>
        <translation>Les visées ne forment aucun cheminement qui se ferme sur un point d’appui ou sur lui-même.</translation>
    </message>
    <message>
        <source>Misclosures of the other traverses</source>
        <translation>Écarts de fermeture des autres cheminements</translation>
    </message>
    <message>
        <source>Only {shown} of the {count} traverses are shown, with those out of tolerance first.</source>
        <translation>Seuls {shown} des {count} cheminements sont affichés, en commençant par ceux qui sont hors tolérance.</translation>
    </message>
    <message>
        <source>Ellipse</source>
        <translation>Ellipse</translation>
    </message>
    <message>
        <source>“Ellipse” is the semi-major axis of the point&apos;s 95 % confidence ellipse.</source>
        <translation>«&#xa0;Ellipse&#xa0;» est le demi-grand axe de l’ellipse de confiance à 95&#xa0;% du point.</translation>
    </message>
    <message>
        <source>A point that is “not checked”, such as a side shot, could hold an unseen blunder.</source>
        <translation>Un point «&#xa0;non contrôlé&#xa0;», tel qu’un point rayonné, peut contenir une faute inaperçue.</translation>
    </message>
    <message>
        <source>95 % interval</source>
        <translation>Intervalle à 95&#xa0;%</translation>
    </message>
    <message>
        <source>Direction</source>
        <translation>Direction</translation>
    </message>
    <message>
        <source>Zenith angle</source>
        <translation>Angle zénithal</translation>
    </message>
    <message>
        <source>Distance</source>
        <translation>Distance</translation>
    </message>
    <message>
        <source>Centring</source>
        <translation>Centrage</translation>
    </message>
    <message>
        <source>Instrument and prism heights</source>
        <translation>Hauteurs d’instrument et de prisme</translation>
    </message>
    <message>
        <source>Levelling</source>
        <translation>Nivellement</translation>
    </message>
    <message>
        <source>The precision of the points is scaled by σ0, where there is redundancy.</source>
        <translation>La précision des points est multipliée par σ0, là où il y a de la redondance.</translation>
    </message>
    <message>
        <source>The precision of the points follows from the a priori standard deviations alone.</source>
        <translation>La précision des points découle des seuls écarts-types a priori.</translation>
    </message>
    <message>
        <source>The coefficient of refraction is {refraction:g}, and the geoid height {height:.2f} m.</source>
        <translation>Le coefficient de réfraction est de {refraction:g}, et l’ondulation du géoïde de {height:.2f} m.</translation>
    </message>
    <message>
        <source>not checked</source>
        <translation>non contrôlé</translation>
    </message>
    <message>
        <source>Traverse</source>
        <translation>Cheminement</translation>
    </message>
    <message>
        <source>Length (m)</source>
        <translation>Longueur (m)</translation>
    </message>
    <message>
        <source>Ratio</source>
        <translation>Écart relatif</translation>
    </message>
    <message>
        <source>Result</source>
        <translation>Résultat</translation>
    </message>
    <message>
        <source>within tolerance</source>
        <translation>dans la tolérance</translation>
    </message>
    <message>
        <source>Angular ({unit})</source>
        <translation>Angulaire ({unit})</translation>
    </message>
    <message>
        <source>Linear (mm)</source>
        <translation>Linéaire (mm)</translation>
    </message>
    <message>
        <source>Misclosure</source>
        <translation>Fermeture</translation>
    </message>
    <message>
        <source>Tolerance</source>
        <translation>Tolérance</translation>
    </message>
    <message>
        <source>Precision (mm)</source>
        <translation>Précision (mm)</translation>
    </message>
    <message>
        <source>“Row” and “Observed” are those of the table of observations, which may hold means of the field book&apos;s readings. “Reduced” is from mark to mark, on the grid: a direction then includes the convergence.</source>
        <translation>«&#xa0;Ligne&#xa0;» et «&#xa0;Observée&#xa0;» viennent de la table des observations, qui peut contenir des moyennes des lectures du carnet. «&#xa0;Réduite&#xa0;» s’entend de repère à repère, dans le plan de projection&#xa0;: une direction comprend alors la convergence.</translation>
    </message>
    <message>
        <source>A residual is the adjusted value minus the observed one, and σ is the observation&apos;s a priori standard deviation. MDB is the minimal detectable bias, and r the redundancy number. “Test” is the test statistic over its critical value, so it fails above 1.</source>
        <translation>Un résidu est la valeur compensée moins la valeur observée, et σ est l’écart-type a priori de l’observation. FD est la faute décelable, et r la redondance partielle. «&#xa0;Test&#xa0;» est la statistique du test divisée par sa valeur critique&#xa0;: il échoue au-dessus de 1.</translation>
    </message>
    <message>
        <source>Only the {shown} worst of the {count} observations are shown.</source>
        <translation>Seules les {shown} pires des {count} observations sont affichées.</translation>
    </message>
    <message>
        <source>Row</source>
        <translation>Ligne</translation>
    </message>
    <message>
        <source>Sight</source>
        <translation>Visée</translation>
    </message>
    <message>
        <source>Observed</source>
        <translation>Observée</translation>
    </message>
    <message>
        <source>Reduced</source>
        <translation>Réduite</translation>
    </message>
    <message>
        <source>MDB</source>
        <translation>FD</translation>
    </message>
    <message>
        <source>Test</source>
        <translation>Test</translation>
    </message>
    <message>
        <source>suspect</source>
        <translation>suspect</translation>
    </message>
    <message>
        <source>not used</source>
        <translation>non utilisé</translation>
    </message>
    <message>
        <source>95 % confidence ellipses, magnified {factor} times</source>
        <translation>Ellipses de confiance à 95&#xa0;%, agrandies {factor} fois</translation>
    </message>
    <message>
        <source>Benchmark</source>
        <translation>Repère de nivellement</translation>
    </message>
    <message>
        <source>Adjusted point</source>
        <translation>Point compensé</translation>
    </message>
    <message>
        <source>Control point that seems to have moved</source>
        <translation>Point d’appui qui semble avoir bougé</translation>
    </message>
    <message>
        <source>Sight that nothing checks</source>
        <translation>Visée que rien ne contrôle</translation>
    </message>
    <message>
        <source>Outlying observation</source>
        <translation>Observation aberrante</translation>
    </message>
    <message>
        <source>“{layer}” has more than {limit} points. Select those around the survey.</source>
        <translation>«&#xa0;{layer}&#xa0;» a plus de {limit} points. Sélectionnez ceux qui entourent le levé.</translation>
    </message>
    <message>
        <source>The heights of the points are read from the field “{field}”.</source>
        <translation>Les Z des points sont lus dans le champ «&#xa0;{field}&#xa0;».</translation>
    </message>
    <message>
        <source>No observation names these points, so they are not used: {ids}.</source>
        <translation>Aucune observation ne nomme ces points, qui ne sont donc pas utilisés&#xa0;: {ids}.</translation>
    </message>
    <message>
        <source>Every known height is 0, so the distances are reduced at that height. They are 16 ppm too long for each 100 m of the site&apos;s true height. Correct Z, or give `height_field`.</source>
        <translation>Tous les Z connus valent 0&#xa0;: les distances sont donc réduites à cette hauteur. Elles sont trop longues de 16 ppm par 100 m de hauteur réelle du chantier. Corrigez les Z, ou renseignez `height_field`.</translation>
    </message>
    <message>
        <source>{crs} is not in metres, but the lengths of the observations are taken as metres. If they are in feet, convert them, or read them with “Import a field book”.</source>
        <translation>{crs} n’est pas en mètres, mais les longueurs des observations sont lues en mètres. Si elles sont en pieds, convertissez-les, ou lisez-les avec «&#xa0;Importer un carnet de terrain&#xa0;».</translation>
    </message>
    <message>
        <source>These known points have no coordinates, and are taken as new: {ids}.</source>
        <translation>Ces points connus n’ont pas de coordonnées, et sont traités comme nouveaux&#xa0;: {ids}.</translation>
    </message>
    <message>
        <source>The heights of {ids} are taken as control, though their positions are not. If they are only approximate, give `control_height`.</source>
        <translation>Les Z de {ids} servent d’appui, mais pas leurs positions. S’ils ne sont qu’approchés, renseignez `control_height`.</translation>
    </message>
    <message>
        <source>Distances are reduced as if the heights were ellipsoidal. If they are above sea level, give the geoid height: each 10 m of it is 1.6 ppm.</source>
        <translation>Les distances sont réduites comme si les Z étaient des hauteurs ellipsoïdales. Si ce sont des altitudes, donnez l’ondulation du géoïde&#xa0;: 10 m font 1.6 ppm.</translation>
    </message>
    <message>
        <source>Row {row} ({station} → {target})</source>
        <translation>Ligne {row} ({station} → {target})</translation>
    </message>
    <message>
        <source>These rows hold no measurement: {rows}.</source>
        <translation>Ces lignes ne contiennent aucune mesure&#xa0;: {rows}.</translation>
    </message>
    <message>
        <source>“{layer}” is not a table of observations. It needs the fields station and target, and at least one of: {columns}. Its fields are: {fields}. Rename them, or read the field book with “Import a field book”.</source>
        <translation>«&#xa0;{layer}&#xa0;» n’est pas une table d’observations. Il lui faut les champs station et target, et au moins l’un de ceux-ci&#xa0;: {columns}. Ses champs sont&#xa0;: {fields}. Renommez-les, ou lisez le carnet avec «&#xa0;Importer un carnet de terrain&#xa0;».</translation>
    </message>
    <message>
        <source>The angles are read in {unit}, as the table states.</source>
        <translation>Les angles sont lus en {unit}, comme l’indique la table.</translation>
    </message>
    <message>
        <source>No row of “{layer}” holds a measurement.</source>
        <translation>Aucune ligne de «&#xa0;{layer}&#xa0;» ne contient de mesure.</translation>
    </message>
    <message>
        <source>{row}: the field angle_unit holds “{text}”. Write degrees or grads.</source>
        <translation>{row}&#xa0;: le champ angle_unit contient «&#xa0;{text}&#xa0;». Écrivez degrees ou grads.</translation>
    </message>
    <message>
        <source>A standard deviation of {size:g} m in {name} is very large. If it is in millimetres, divide it by 1000.</source>
        <translation>Un écart-type de {size:g} m dans {name} est très grand. S’il est en millimètres, divisez-le par 1000.</translation>
    </message>
    <message>
        <source>These fields of the observations are not used: {fields}.</source>
        <translation>Ces champs des observations ne sont pas utilisés&#xa0;: {fields}.</translation>
    </message>
    <message>
        <source>The ids in {fields} are stored as decimal numbers, so 1.1 and 1.10 would be one point. Store them as text, or read the file with “Import a field book”.</source>
        <translation>Les matricules de {fields} sont stockés comme des nombres décimaux&#xa0;: 1.1 et 1.10 seraient donc un seul point. Stockez-les comme du texte, ou lisez le fichier avec «&#xa0;Importer un carnet de terrain&#xa0;».</translation>
    </message>
    <message>
        <source>The field sd_angle reaches {size}. It is read in the unit of the angles: if it is in arc-seconds or dmgr, divide it by {divisor}.</source>
        <translation>Le champ sd_angle atteint {size}. Il est lu dans l’unité des angles&#xa0;: s’il est en secondes d’arc ou en dmgr, divisez-le par {divisor}.</translation>
    </message>
    <message>
        <source>The field “{field}” is not used. If it holds the column {column}, rename it, or read the file with “Import a field book”.</source>
        <translation>Le champ «&#xa0;{field}&#xa0;» n’est pas utilisé. S’il contient la colonne {column}, renommez-le, ou lisez le fichier avec «&#xa0;Importer un carnet de terrain&#xa0;».</translation>
    </message>
    <message>
        <source>The field {field} is empty in some rows, where it is taken as 0: {rows}. Write the height in every row, even if it is 0.</source>
        <translation>Le champ {field} est vide dans certaines lignes, où il est pris égal à 0&#xa0;: {rows}. Écrivez la hauteur dans chaque ligne, même si elle vaut 0.</translation>
    </message>
    <message>
        <source>The field “{field}” has no heading, and is not used. Check that no decimal comma has split a number in two.</source>
        <translation>Le champ «&#xa0;{field}&#xa0;» n’a pas d’en-tête, et n’est pas utilisé. Vérifiez qu’aucune virgule décimale n’a coupé un nombre en deux.</translation>
    </message>
    <message>
        <source>{kind} {sight} (row {row} of the table)</source>
        <translation>{kind} {sight} (ligne {row} de la table)</translation>
    </message>
    <message>
        <source>direction</source>
        <translation>direction</translation>
    </message>
    <message>
        <source>angle</source>
        <translation>angle</translation>
    </message>
    <message>
        <source>bearing</source>
        <translation>gisement</translation>
    </message>
    <message>
        <source>distance</source>
        <translation>distance</translation>
    </message>
    <message>
        <source>levelling</source>
        <translation>nivellement</translation>
    </message>
    <message>
        <source>trigonometric height</source>
        <translation>dénivelée trigonométrique</translation>
    </message>
    <message>
        <source>the distance is missing or not positive. Correct it.</source>
        <translation>la distance manque ou n’est pas positive. Corrigez-la.</translation>
    </message>
    <message>
        <source>the azimuth is missing or exceeds a full circle. Correct it, or check the angle unit.</source>
        <translation>l’azimut manque ou dépasse un tour. Corrigez-le ou vérifiez l’unité d’angle.</translation>
    </message>
    <message>
        <source>the height of the sighted point is missing. A slope distance needs it: give `height_field`.</source>
        <translation>l’altitude du point visé manque. Une distance suivant la pente l’exige&#xa0;: renseignez `height_field`.</translation>
    </message>
    <message>
        <source>the height of the station is missing. A slope distance needs it: give the station a Z, or `station_height`.</source>
        <translation>l’altitude de la station manque. Une distance suivant la pente l’exige&#xa0;: donnez un Z à la station ou renseignez `station_height`.</translation>
    </message>
    <message>
        <source>the slope distance is shorter than the height difference. Correct one of them.</source>
        <translation>la distance suivant la pente est plus courte que la dénivelée. Corrigez l’une des deux.</translation>
    </message>
    <message>
        <source>{rows}: the station has no astronomic longitude, so the azimuth is taken as geodetic. Give it one if the azimuth is astronomic.</source>
        <translation>{rows}&#xa0;: la station n’a pas de longitude astronomique, l’azimut est donc considéré comme géodésique. Donnez-la si l’azimut est astronomique.</translation>
    </message>
    <message>
        <source>{row}: the station is unknown. Add it to the stations, or sight it in an earlier row.</source>
        <translation>{row}&#xa0;: la station est inconnue. Ajoutez-la aux stations ou visez-la dans une ligne précédente.</translation>
    </message>
    <message>
        <source>Reduction of observations</source>
        <translation>Réduction des observations</translation>
    </message>
    <message>
        <source>Misclosures</source>
        <translation>Écarts de fermeture</translation>
    </message>
    <message>
        <source>A misclosure is the computed position of the sighted point minus its known position or, if it has none, minus its first computed position.</source>
        <translation>Point visé moins point connu ou, à défaut, moins la première détermination du même point.</translation>
    </message>
    <message>
        <source>Only the first {shown} observations are shown. The output layer has them all.</source>
        <translation>Seules les {shown} premières sont affichées. La couche en sortie les contient toutes.</translation>
    </message>
    <message>
        <source>Misclosure (m)</source>
        <translation>Écart de fermeture (m)</translation>
    </message>
    <message>
        <source>Easting of the station</source>
        <translation>Coordonnée Est de la station</translation>
    </message>
    <message>
        <source>Northing of the station</source>
        <translation>Coordonnée Nord de la station</translation>
    </message>
    <message>
        <source>Astronomic azimuth</source>
        <translation>Azimut astronomique</translation>
    </message>
    <message>
        <source>Laplace correction</source>
        <translation>Correction de Laplace</translation>
    </message>
    <message>
        <source>Check from the curvature</source>
        <translation>Contrôle par la courbure</translation>
    </message>
    <message>
        <source>Easting of the sighted point</source>
        <translation>Coordonnée Est du point visé</translation>
    </message>
    <message>
        <source>Northing of the sighted point</source>
        <translation>Coordonnée Nord du point visé</translation>
    </message>
    <message>
        <source>Step</source>
        <translation>Étape</translation>
    </message>
    <message>
        <source>Ellipsoidal height of the station</source>
        <translation>Hauteur ellipsoïdale de la station</translation>
    </message>
    <message>
        <source>Ellipsoidal height of the sighted point</source>
        <translation>Hauteur ellipsoïdale du point visé</translation>
    </message>
    <message>
        <source>Radius of the Earth</source>
        <translation>Rayon de la Terre</translation>
    </message>
    <message>
        <source>Chord on the ellipsoid</source>
        <translation>Corde sur l’ellipsoïde</translation>
    </message>
    <message>
        <source>Curves are cut into straight segments.</source>
        <translation>Les courbes sont découpées en segments droits.</translation>
    </message>
    <message>
        <source>The new fields stay empty where there is no segment: {what}.</source>
        <translation>Les nouveaux champs restent vides faute de segment&#xa0;: {what}.</translation>
    </message>
    <message>
        <source>Slope distances stay empty without the geoid. Install it, or give `geoid_height`.</source>
        <translation>Sans le géoïde, les distances suivant la pente restent vides. Installez-le ou renseignez `geoid_height`.</translation>
    </message>
    <message>
        <source>Segment</source>
        <translation>Segment</translation>
    </message>
    <message>
        <source>Observations reduced to the grid: {count}. They are not adjusted. Sights that close on a known point: {closures}. The largest misclosure is at {worst}.</source>
        <translation>Observations réduites à la projection&#xa0;: {count}. Elles ne sont pas compensées. Visées qui ferment sur un point connu&#xa0;: {closures}. Plus grand écart de fermeture&#xa0;: {worst}.</translation>
    </message>
    <message>
        <source>the astronomic longitude is far from the station&apos;s. Check its unit, and count it from Greenwich.</source>
        <translation>la longitude astronomique est loin de celle de la station. Vérifiez son unité et comptez-la depuis Greenwich.</translation>
    </message>
    <message>
        <source>the sighted point lies outside the domain of the CRS. Check the station and the distance.</source>
        <translation>la visée sort du domaine du SCR. Vérifiez la station et la distance.</translation>
    </message>
    <message>
        <source>{row}, {misclosure} over {length} ({ratio})</source>
        <translation>{row}, {misclosure} sur {length} ({ratio})</translation>
    </message>
    <message>
        <source>Observations reduced to the grid: {count}. They are not adjusted, and nothing checks them.</source>
        <translation>Observations réduites à la projection&#xa0;: {count}. Elles ne sont pas compensées, et rien ne les contrôle.</translation>
    </message>
    <message>
        <source>`earth_radius` is far from the radius of the ellipsoid. Give it in metres, such as 6378000.</source>
        <translation>La valeur de `earth_radius` est loin du rayon de l’ellipsoïde. Donnez-la en mètres, par exemple 6378000.</translation>
    </message>
    <message>
        <source>Some sights have a large misclosure: {sights}. Check the distances, azimuths and ids that lead there, and the stations&apos; coordinates.</source>
        <translation>Des visées ferment mal&#xa0;: {sights}. Vérifiez les distances, les azimuts et les matricules du cheminement, ainsi que les coordonnées des stations.</translation>
    </message>
</context>
</TS>
