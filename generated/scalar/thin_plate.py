"""Thin-plate splines of the sphere.

Written by ``sphsym derive`` from derivations/thin_plate.py. Do not edit.

These are inlined into compiled loops, where division by zero does not raise and log(0) is finite. The p of
a function comes from the one whose name ends in _constants.
"""

from math import log, sqrt

Constants = tuple[float, ...]


def value_d2_m1_constants() -> Constants:
    return ()


def value_d2_m1(s: float, p: Constants) -> float:
    """k_{2,1} at the squared chord s in [0, 4]. Peak error 1.4 units of 2⁻⁵²."""
    u = 0.25 * s
    y = 1.0 - sqrt(u)
    smooth = 5.74757514854228e-05
    smooth = smooth * y - 0.0004557277839526488
    smooth = smooth * y + 0.0017194298235319082
    smooth = smooth * y - 0.004018196585962832
    smooth = smooth * y + 0.006495070324018026
    smooth = smooth * y - 0.007632707655204453
    smooth = smooth * y + 0.006778698168361942
    smooth = smooth * y - 0.004530559932494339
    smooth = smooth * y + 0.002480389142179699
    smooth = smooth * y - 0.0007382093853715967
    smooth = smooth * y + 0.0008170291925542895
    smooth = smooth * y + 0.0011733138681530614
    smooth = smooth * y + 0.0030568678236282025
    smooth = smooth * y + 0.007694432427708261
    smooth = smooth * y + 0.020317601923353912
    smooth = smooth * y + 0.05714284869759944
    smooth = smooth * y + 0.17777777808422174
    smooth = smooth * y + 0.666666666660826
    smooth = smooth * y + 4.0000000000000435
    smooth = smooth * y - 1.6449340668482264
    return (3.289868133696453 if u == 0.0 else smooth)


def first_d2_m1_constants() -> Constants:
    return ()


def first_d2_m1(s: float, p: Constants) -> float:
    """The derivative of k_{2,1} in t. Peak error 1.4 units of 2⁻⁵²."""
    u = 0.25 * s
    y = 1.0 - sqrt(u)
    smooth = -0.00012104859885530703
    smooth = smooth * y + 0.0009030212423426003
    smooth = smooth * y - 0.003203155178508428
    smooth = smooth * y + 0.007026977210082761
    smooth = smooth * y - 0.010646230502791619
    smooth = smooth * y + 0.011703879662270752
    smooth = smooth * y - 0.009706321195180735
    smooth = smooth * y + 0.006043523357416318
    smooth = smooth * y - 0.0030739762063876786
    smooth = smooth * y + 0.0008604950398258857
    smooth = smooth * y - 0.000823086888054143
    smooth = smooth * y - 0.0009929489396152055
    smooth = smooth * y - 0.00224264131116388
    smooth = smooth * y - 0.00471665951247633
    smooth = smooth * y - 0.010046072823558459
    smooth = smooth * y - 0.021589971798296335
    smooth = smooth * y - 0.04698680317557003
    smooth = smooth * y - 0.10412966012496452
    smooth = smooth * y - 0.23746299346158503
    smooth = smooth * y - 0.5707963267948966
    return (1e999 if u == 0.0 else smooth + 1.5707963267948966 / sqrt(u))


def laplacian_d2_m1_constants() -> Constants:
    return ()


def laplacian_d2_m1(s: float, p: Constants) -> float:
    """The Laplace–Beltrami image of k_{2,1}. Peak error 0.0 units of 2⁻⁵²."""
    return 0.0 * s + 1.0


def value_d2_m2_constants() -> Constants:
    return ()


def value_d2_m2(s: float, p: Constants) -> float:
    """k_{2,2} at the squared chord s in [0, 4]. Peak error 2.3 units of 2⁻⁵²."""
    u = 0.25 * s
    y = 1.0 - sqrt(u)
    smooth = -0.00017467276278875817
    smooth = smooth * y + 0.0014738497466755909
    smooth = smooth * y - 0.005916282688713444
    smooth = smooth * y + 0.014772808455159643
    smooth = smooth * y - 0.025616094221317512
    smooth = smooth * y + 0.03252536509608251
    smooth = smooth * y - 0.031343062001240755
    smooth = smooth * y + 0.02313472580856296
    smooth = smooth * y - 0.013607955820182852
    smooth = smooth * y + 0.0056205809651199
    smooth = smooth * y - 0.0031351379893219304
    smooth = smooth * y - 0.001739006391782056
    smooth = smooth * y - 0.005594723373152885
    smooth = smooth * y - 0.013135314205508408
    smooth = smooth * y - 0.03239862379193751
    smooth = smooth * y - 0.08227558849070181
    smooth = smooth * y - 0.2171148882914435
    smooth = smooth * y - 0.5964561655797541
    smooth = smooth * y - 1.570043955439929
    smooth = smooth * y + 6.579736267392942
    smooth = smooth * y - 1.894065658994492
    return (2.1646464674222763 if u == 0.0 else smooth)


def first_d2_m2_constants() -> Constants:
    return ()


def first_d2_m2(s: float, p: Constants) -> float:
    """The derivative of k_{2,2} in t. Peak error 0.9 units of 2⁻⁵²."""
    u = 0.25 * s
    y = 1.0 - sqrt(u)
    smooth = 0.0005844655620360481
    smooth = smooth * y - 0.004979757942347081
    smooth = smooth * y + 0.020102317196979826
    smooth = smooth * y - 0.050428631031489465
    smooth = smooth * y + 0.08772972189121145
    smooth = smooth * y - 0.11176048903274013
    smooth = smooth * y + 0.10786018628135655
    smooth = smooth * y - 0.08000060901845647
    smooth = smooth * y + 0.04663812864213312
    smooth = smooth * y - 0.02043177490732559
    smooth = smooth * y + 0.008522303206901203
    smooth = smooth * y + 0.00030029670925255065
    smooth = smooth * y + 0.0052490508841246935
    smooth = smooth * y + 0.009983079579784665
    smooth = smooth * y + 0.02100310721284076
    smooth = smooth * y + 0.04401512148119409
    smooth = smooth * y + 0.09261041137708771
    smooth = smooth * y + 0.19545508489519933
    smooth = smooth * y + 0.41256996472964175
    smooth = smooth * y + 0.8599120891308413
    smooth = smooth * y + 1.6449340668482266
    return (3.289868133696453 if u == 0.0 else smooth)


def laplacian_d2_m2_constants() -> Constants:
    return ()


def laplacian_d2_m2(s: float, p: Constants) -> float:
    """The Laplace–Beltrami image of k_{2,2}. Peak error 1.3 units of 2⁻⁵²."""
    u = 0.25 * s
    y = 1.0 - sqrt(u)
    smooth = 5.74757514854228e-05
    smooth = smooth * y - 0.0004557277839526488
    smooth = smooth * y + 0.0017194298235319082
    smooth = smooth * y - 0.004018196585962832
    smooth = smooth * y + 0.006495070324018026
    smooth = smooth * y - 0.007632707655204453
    smooth = smooth * y + 0.006778698168361942
    smooth = smooth * y - 0.004530559932494339
    smooth = smooth * y + 0.002480389142179699
    smooth = smooth * y - 0.0007382093853715967
    smooth = smooth * y + 0.0008170291925542895
    smooth = smooth * y + 0.0011733138681530614
    smooth = smooth * y + 0.0030568678236282025
    smooth = smooth * y + 0.007694432427708261
    smooth = smooth * y + 0.020317601923353912
    smooth = smooth * y + 0.05714284869759944
    smooth = smooth * y + 0.17777777808422174
    smooth = smooth * y + 0.666666666660826
    smooth = smooth * y + 4.0000000000000435
    smooth = smooth * y - 1.6449340668482264
    return (-3.289868133696453 if u == 0.0 else -smooth)


def value_d2_m3_constants() -> Constants:
    return ()


def value_d2_m3(s: float, p: Constants) -> float:
    """k_{2,3} at the squared chord s in [0, 4]. Peak error 2.7 units of 2⁻⁵²."""
    u = 0.25 * s
    y = 1.0 - sqrt(u)
    smooth = 0.00012191434116302537
    smooth = smooth * y - 0.0010305888811716541
    smooth = smooth * y + 0.00414105600613494
    smooth = smooth * y - 0.010348823425152903
    smooth = smooth * y + 0.017954595815178845
    smooth = smooth * y - 0.02281174932657629
    smooth = smooth * y + 0.02198468129662314
    smooth = smooth * y - 0.0162498721665819
    smooth = smooth * y + 0.009519151514192558
    smooth = smooth * y - 0.004037492296706172
    smooth = smooth * y + 0.001959070033647186
    smooth = smooth * y + 0.0005546360287390364
    smooth = smooth * y + 0.0020483310560404197
    smooth = smooth * y + 0.0037193745461686053
    smooth = smooth * y + 0.005837698033351532
    smooth = smooth * y + 0.002243193455596623
    smooth = smooth * y - 0.04796937958510985
    smooth = smooth * y - 0.4143297202645748
    smooth = smooth * y - 3.1237804055951357
    smooth = smooth * y + 7.576262635977942
    smooth = smooth * y - 1.9711021825948702
    return (2.0346861239688985 if u == 0.0 else smooth)


def first_d2_m3_constants() -> Constants:
    return ()


def first_d2_m3(s: float, p: Constants) -> float:
    """The derivative of k_{2,3} in t. Peak error 0.8 units of 2⁻⁵²."""
    u = 0.25 * s
    y = 1.0 - sqrt(u)
    smooth = -0.00041621950673505963
    smooth = smooth * y + 0.003550987173579463
    smooth = smooth * y - 0.014345671077491875
    smooth = smooth * y + 0.036010193305609894
    smooth = smooth * y - 0.06267413628616314
    smooth = smooth * y + 0.07987700602204305
    smooth = smooth * y - 0.07710587757959923
    smooth = smooth * y + 0.057225231417965455
    smooth = smooth * y - 0.033325939452769335
    smooth = smooth * y + 0.014698984894132124
    smooth = smooth * y - 0.005906698391483784
    smooth = smooth * y + 0.00024209287044252222
    smooth = smooth * y - 0.0026588830053031515
    smooth = smooth * y - 0.0044772859194086405
    smooth = smooth * y - 0.0084558831051355
    smooth = smooth * y - 0.014982400005137073
    smooth = smooth * y - 0.02373709590241062
    smooth = smooth * y - 0.026541219368052368
    smooth = smooth * y + 0.021428166148590177
    smooth = smooth * y + 0.33217545619511174
    smooth = smooth * y + 1.8940656589944918
    return (2.1646464674222763 if u == 0.0 else smooth)


def laplacian_d2_m3_constants() -> Constants:
    return ()


def laplacian_d2_m3(s: float, p: Constants) -> float:
    """The Laplace–Beltrami image of k_{2,3}. Peak error 2.3 units of 2⁻⁵²."""
    u = 0.25 * s
    y = 1.0 - sqrt(u)
    smooth = -0.00017467276278875817
    smooth = smooth * y + 0.0014738497466755909
    smooth = smooth * y - 0.005916282688713444
    smooth = smooth * y + 0.014772808455159643
    smooth = smooth * y - 0.025616094221317512
    smooth = smooth * y + 0.03252536509608251
    smooth = smooth * y - 0.031343062001240755
    smooth = smooth * y + 0.02313472580856296
    smooth = smooth * y - 0.013607955820182852
    smooth = smooth * y + 0.0056205809651199
    smooth = smooth * y - 0.0031351379893219304
    smooth = smooth * y - 0.001739006391782056
    smooth = smooth * y - 0.005594723373152885
    smooth = smooth * y - 0.013135314205508408
    smooth = smooth * y - 0.03239862379193751
    smooth = smooth * y - 0.08227558849070181
    smooth = smooth * y - 0.2171148882914435
    smooth = smooth * y - 0.5964561655797541
    smooth = smooth * y - 1.570043955439929
    smooth = smooth * y + 6.579736267392942
    smooth = smooth * y - 1.894065658994492
    return (-2.1646464674222763 if u == 0.0 else -smooth)


def value_d2_m4_constants() -> Constants:
    return ()


def value_d2_m4(s: float, p: Constants) -> float:
    """k_{2,4} at the squared chord s in [0, 4]. Peak error 1.7 units of 2⁻⁵²."""
    u = 0.25 * s
    y = 1.0 - sqrt(u)
    smooth = -4.391313250512326e-05
    smooth = smooth * y + 0.00035086209688230385
    smooth = smooth * y - 0.0013288346384315896
    smooth = smooth * y + 0.003115983909868544
    smooth = smooth * y - 0.005046443697027138
    smooth = smooth * y + 0.005947006395724602
    smooth = smooth * y - 0.005277770807420437
    smooth = smooth * y + 0.003561768503039439
    smooth = smooth * y - 0.0018786826196392548
    smooth = smooth * y + 0.0007366810436413417
    smooth = smooth * y - 0.00021940047166951269
    smooth = smooth * y + 0.00020918540640342748
    smooth = smooth * y + 0.0006731764507330337
    smooth = smooth * y + 0.002375719764853278
    smooth = smooth * y + 0.006627454885164262
    smooth = smooth * y + 0.0066476897878459855
    smooth = smooth * y - 0.16346486157158904
    smooth = smooth * y - 3.7367736355841363
    smooth = smooth * y + 7.884408730379446
    smooth = smooth * y - 1.9924660037052957
    return (2.0081547123958887 if u == 0.0 else smooth)


def first_d2_m4_constants() -> Constants:
    return ()


def first_d2_m4(s: float, p: Constants) -> float:
    """The derivative of k_{2,4} in t. Peak error 0.6 units of 2⁻⁵²."""
    u = 0.25 * s
    y = 1.0 - sqrt(u)
    smooth = 0.00010300291201264526
    smooth = smooth * y - 0.000881304413332734
    smooth = smooth * y + 0.003566356663008151
    smooth = smooth * y - 0.008964420647839264
    smooth = smooth * y + 0.015617354808262787
    smooth = smooth * y - 0.019922951345576083
    smooth = smooth * y + 0.019241200480748143
    smooth = smooth * y - 0.014298040477510791
    smooth = smooth * y + 0.008311010379593425
    smooth = smooth * y - 0.0037112778486661307
    smooth = smooth * y + 0.0013926307185520973
    smooth = smooth * y - 0.00025472925429891567
    smooth = smooth * y + 0.00022001956606973512
    smooth = smooth * y + 0.00010237038413488689
    smooth = smooth * y - 0.00019310442599468908
    smooth = smooth * y - 0.0013895270876326526
    smooth = smooth * y - 0.004951134399813892
    smooth = smooth * y - 0.013235598244111742
    smooth = smooth * y - 0.019883281194058567
    smooth = smooth * y + 0.10271536480048164
    smooth = smooth * y + 1.9711021825948702
    return (2.0346861239688985 if u == 0.0 else smooth)


def laplacian_d2_m4_constants() -> Constants:
    return ()


def laplacian_d2_m4(s: float, p: Constants) -> float:
    """The Laplace–Beltrami image of k_{2,4}. Peak error 2.7 units of 2⁻⁵²."""
    u = 0.25 * s
    y = 1.0 - sqrt(u)
    smooth = 0.00012191434116302537
    smooth = smooth * y - 0.0010305888811716541
    smooth = smooth * y + 0.00414105600613494
    smooth = smooth * y - 0.010348823425152903
    smooth = smooth * y + 0.017954595815178845
    smooth = smooth * y - 0.02281174932657629
    smooth = smooth * y + 0.02198468129662314
    smooth = smooth * y - 0.0162498721665819
    smooth = smooth * y + 0.009519151514192558
    smooth = smooth * y - 0.004037492296706172
    smooth = smooth * y + 0.001959070033647186
    smooth = smooth * y + 0.0005546360287390364
    smooth = smooth * y + 0.0020483310560404197
    smooth = smooth * y + 0.0037193745461686053
    smooth = smooth * y + 0.005837698033351532
    smooth = smooth * y + 0.002243193455596623
    smooth = smooth * y - 0.04796937958510985
    smooth = smooth * y - 0.4143297202645748
    smooth = smooth * y - 3.1237804055951357
    smooth = smooth * y + 7.576262635977942
    smooth = smooth * y - 1.9711021825948702
    return (-2.0346861239688985 if u == 0.0 else -smooth)


def value_d3_m1_constants() -> Constants:
    return ()


def value_d3_m1(s: float, p: Constants) -> float:
    """k_{3,1} at the squared chord s in [0, 4]. Peak error 0.9 units of 2⁻⁵²."""
    u = 0.25 * s
    return (1e999 if u == 0.0 else -1.0 - 1.0 * log(u))


def first_d3_m1_constants() -> Constants:
    return ()


def first_d3_m1(s: float, p: Constants) -> float:
    """The derivative of k_{3,1} in t. Peak error 0.5 units of 2⁻⁵²."""
    u = 0.25 * s
    return (1e999 if u == 0.0 else 0.5 / u)


def laplacian_d3_m1_constants() -> Constants:
    return ()


def laplacian_d3_m1(s: float, p: Constants) -> float:
    """The Laplace–Beltrami image of k_{3,1}. Peak error 0.0 units of 2⁻⁵²."""
    return 0.0 * s + 1.0


def value_d3_m2_constants() -> Constants:
    return ()


def value_d3_m2(s: float, p: Constants) -> float:
    """k_{3,2} at the squared chord s in [0, 4]. Peak error 1.4 units of 2⁻⁵²."""
    u = 0.25 * s
    plain = -5.2615906962256366e-05
    plain = plain * u - 0.005837804240390908
    plain = plain * u - 0.03923754490090022
    plain = plain * u - 0.07162275504146492
    plain = plain * u - 0.05791195248966167
    plain = plain * u - 0.04620261218419462
    plain = plain * u - 0.06294752034587509
    plain = plain * u - 0.11112120747019867
    plain = plain * u - 0.25000005423302124
    plain = plain * u - 1.000000000035557
    plain = plain * u + 1.0
    logarithmic = 0.0016660777422001071
    logarithmic = logarithmic * u + 0.021556388857112786
    logarithmic = logarithmic * u + 0.08032934354984403
    logarithmic = logarithmic * u + 0.14771345882496212
    logarithmic = logarithmic * u + 0.19749607951761178
    logarithmic = logarithmic * u + 0.2498720858584179
    logarithmic = logarithmic * u + 0.3333312039773501
    logarithmic = logarithmic * u + 0.4999999915614925
    logarithmic = logarithmic * u + 0.9999999999961974
    return plain + logarithmic * u * log(u)


def first_d3_m2_constants() -> Constants:
    return ()


def first_d3_m2(s: float, p: Constants) -> float:
    """The derivative of k_{3,2} in t. Peak error 1.5 units of 2⁻⁵²."""
    u = 0.25 * s
    plain = 0.0026928945925295206
    plain = plain * u + 0.046258098123398476
    plain = plain * u + 0.16472475897074806
    plain = plain * u + 0.1895597596269459
    plain = plain * u + 0.08201006025575906
    plain = plain * u + 0.013855488153405896
    plain = plain * u + 0.0008801873010145737
    plain = plain * u + 1.8650621395789038e-05
    plain = plain * u + 1.0227372586978106e-07
    plain = plain * u + 8.107635518859497e-11
    plain = plain * u + 4.825370899782055e-16
    logarithmic = -0.0005694274608903516
    logarithmic = logarithmic * u - 0.01832188824909117
    logarithmic = logarithmic * u - 0.12173194611081219
    logarithmic = logarithmic * u - 0.3145010030838251
    logarithmic = logarithmic * u - 0.45333631665641216
    logarithmic = logarithmic * u - 0.4946726567185145
    logarithmic = logarithmic * u - 0.49975362943282237
    logarithmic = logarithmic * u - 0.49999607464772783
    logarithmic = logarithmic * u - 0.4999999838378349
    logarithmic = logarithmic * u - 0.49999999999092537
    logarithmic = logarithmic * u - 0.5
    return (1e999 if u == 0.0 else plain + logarithmic * log(u))


def laplacian_d3_m2_constants() -> Constants:
    return ()


def laplacian_d3_m2(s: float, p: Constants) -> float:
    """The Laplace–Beltrami image of k_{3,2}. Peak error 0.7 units of 2⁻⁵²."""
    u = 0.25 * s
    return (-1e999 if u == 0.0 else 1.0 + 1.0 * log(u))


def value_d3_m3_constants() -> Constants:
    return ()


def value_d3_m3(s: float, p: Constants) -> float:
    """k_{3,3} at the squared chord s in [0, 4]. Peak error 1.6 units of 2⁻⁵²."""
    u = 0.25 * s
    plain = 0.0008255779246376015
    plain = plain * u + 0.013350841843455348
    plain = plain * u + 0.045271064190604324
    plain = plain * u + 0.053198774138753756
    plain = plain * u + 0.033602009947276655
    plain = plain * u + 0.026173244569159548
    plain = plain * u + 0.031360048106999334
    plain = plain * u + 0.037038694863684024
    plain = plain * u + 4.94410496072374e-09
    plain = plain * u - 0.9999999999996377
    plain = plain * u + 0.4041138063191886
    logarithmic = -0.00017653732597063646
    logarithmic = logarithmic * u - 0.005393896102898217
    logarithmic = logarithmic * u - 0.03431808906734489
    logarithmic = logarithmic * u - 0.08724271424880871
    logarithmic = logarithmic * u - 0.13089592763153993
    logarithmic = logarithmic * u - 0.15922141455532443
    logarithmic = logarithmic * u - 0.18747144241879615
    logarithmic = logarithmic * u - 0.22222190394408098
    logarithmic = logarithmic * u - 0.24999999932413597
    return plain + logarithmic * u * u * log(u)


def first_d3_m3_constants() -> Constants:
    return ()


def first_d3_m3(s: float, p: Constants) -> float:
    """The derivative of k_{3,3} in t. Peak error 1.3 units of 2⁻⁵²."""
    u = 0.25 * s
    plain = -7.212140712144671e-05
    plain = plain * u - 0.009782944921797402
    plain = plain * u - 0.07967337971137207
    plain = plain * u - 0.1709283974481482
    plain = plain * u - 0.12723234589188925
    plain = plain * u - 0.03044761367388046
    plain = plain * u + 0.00902031121420447
    plain = plain * u + 0.019781185678634947
    plain = plain * u + 0.03124679549427192
    plain = plain * u + 0.05555554409627942
    plain = plain * u + 0.12499999999493128
    plain = plain * u + 0.5
    logarithmic = 0.002670622919526238
    logarithmic = logarithmic * u + 0.04042602704469299
    logarithmic = logarithmic * u + 0.17181559111344588
    logarithmic = logarithmic * u + 0.3329391492199522
    logarithmic = logarithmic * u + 0.40875460065828184
    logarithmic = logarithmic * u + 0.41499495536333275
    logarithmic = logarithmic * u + 0.39994402440129845
    logarithmic = logarithmic * u + 0.37499937572074776
    logarithmic = logarithmic * u + 0.3333333316496084
    logarithmic = logarithmic * u + 0.2499999999994787
    return plain + logarithmic * u * log(u)


def laplacian_d3_m3_constants() -> Constants:
    return ()


def laplacian_d3_m3(s: float, p: Constants) -> float:
    """The Laplace–Beltrami image of k_{3,3}. Peak error 1.2 units of 2⁻⁵²."""
    u = 0.25 * s
    plain = -5.2615906962256366e-05
    plain = plain * u - 0.005837804240390908
    plain = plain * u - 0.03923754490090022
    plain = plain * u - 0.07162275504146492
    plain = plain * u - 0.05791195248966167
    plain = plain * u - 0.04620261218419462
    plain = plain * u - 0.06294752034587509
    plain = plain * u - 0.11112120747019867
    plain = plain * u - 0.25000005423302124
    plain = plain * u - 1.000000000035557
    plain = plain * u + 1.0
    logarithmic = 0.0016660777422001071
    logarithmic = logarithmic * u + 0.021556388857112786
    logarithmic = logarithmic * u + 0.08032934354984403
    logarithmic = logarithmic * u + 0.14771345882496212
    logarithmic = logarithmic * u + 0.19749607951761178
    logarithmic = logarithmic * u + 0.2498720858584179
    logarithmic = logarithmic * u + 0.3333312039773501
    logarithmic = logarithmic * u + 0.4999999915614925
    logarithmic = logarithmic * u + 0.9999999999961974
    return -plain - logarithmic * u * log(u)


def value_d3_m4_constants() -> Constants:
    return ()


def value_d3_m4(s: float, p: Constants) -> float:
    """k_{3,4} at the squared chord s in [0, 4]. Peak error 1.6 units of 2⁻⁵²."""
    u = 0.25 * s
    plain = -0.00025362845780289915
    plain = plain * u - 0.0038828643300853243
    plain = plain * u - 0.012183490620850572
    plain = plain * u - 0.012473922827227896
    plain = plain * u - 0.0054655170128286145
    plain = plain * u - 0.001261067775496936
    plain = plain * u + 0.002541644855162919
    plain = plain * u + 0.013443375669656848
    plain = plain * u + 0.04794309676604129
    plain = plain * u - 0.40411380631913635
    plain = plain * u + 0.19177238736162286
    logarithmic = 5.4702052780280376e-05
    logarithmic = logarithmic * u + 0.0015997066830102434
    logarithmic = logarithmic * u + 0.009656549878479527
    logarithmic = logarithmic * u + 0.023052507393625642
    logarithmic = logarithmic * u + 0.03204387965485736
    logarithmic = logarithmic * u + 0.035127807239614214
    logarithmic = logarithmic * u + 0.03471796010135088
    logarithmic = logarithmic * u + 0.027777749462597236
    u2 = u * u
    return plain + logarithmic * u * u2 * log(u)


def first_d3_m4_constants() -> Constants:
    return ()


def first_d3_m4(s: float, p: Constants) -> float:
    """The derivative of k_{3,4} in t. Peak error 0.9 units of 2⁻⁵²."""
    u = 0.25 * s
    plain = 2.195935911555157e-05
    plain = plain * u + 0.0029033783623392618
    plain = plain * u + 0.022915182737145445
    plain = plain * u + 0.04680138471563109
    plain = plain * u + 0.030964686278618318
    plain = plain * u + 0.0020916203547837607
    plain = plain * u - 0.010188383183953565
    plain = plain * u - 0.015556918084032204
    plain = plain * u - 0.022479543777433664
    plain = plain * u - 0.03405420650560205
    plain = plain * u - 0.047943096840319444
    plain = plain * u + 0.2020569031595943
    logarithmic = -0.0007972838276140377
    logarithmic = logarithmic * u - 0.011784427062541207
    logarithmic = logarithmic * u - 0.04863873787489126
    logarithmic = logarithmic * u - 0.09085361732186506
    logarithmic = logarithmic * u - 0.10636783343883231
    logarithmic = logarithmic * u - 0.10112986008047517
    logarithmic = logarithmic * u - 0.08818254423817973
    logarithmic = logarithmic * u - 0.06944433511793513
    logarithmic = logarithmic * u - 0.04166666647382535
    return plain + logarithmic * u * u * log(u)


def laplacian_d3_m4_constants() -> Constants:
    return ()


def laplacian_d3_m4(s: float, p: Constants) -> float:
    """The Laplace–Beltrami image of k_{3,4}. Peak error 1.6 units of 2⁻⁵²."""
    u = 0.25 * s
    plain = 0.0008255779246376015
    plain = plain * u + 0.013350841843455348
    plain = plain * u + 0.045271064190604324
    plain = plain * u + 0.053198774138753756
    plain = plain * u + 0.033602009947276655
    plain = plain * u + 0.026173244569159548
    plain = plain * u + 0.031360048106999334
    plain = plain * u + 0.037038694863684024
    plain = plain * u + 4.94410496072374e-09
    plain = plain * u - 0.9999999999996377
    plain = plain * u + 0.4041138063191886
    logarithmic = -0.00017653732597063646
    logarithmic = logarithmic * u - 0.005393896102898217
    logarithmic = logarithmic * u - 0.03431808906734489
    logarithmic = logarithmic * u - 0.08724271424880871
    logarithmic = logarithmic * u - 0.13089592763153993
    logarithmic = logarithmic * u - 0.15922141455532443
    logarithmic = logarithmic * u - 0.18747144241879615
    logarithmic = logarithmic * u - 0.22222190394408098
    logarithmic = logarithmic * u - 0.24999999932413597
    return -plain - logarithmic * u * u * log(u)


def value_d3_m5_constants() -> Constants:
    return ()


def value_d3_m5(s: float, p: Constants) -> float:
    """k_{3,5} at the squared chord s in [0, 4]. Peak error 1.4 units of 2⁻⁵²."""
    u = 0.25 * s
    plain = 3.662886069602826e-05
    plain = plain * u + 0.000513588940597842
    plain = plain * u + 0.0014128022619775632
    plain = plain * u + 0.0010931628081595041
    plain = plain * u + 1.1355581081895353e-05
    plain = plain * u - 0.0007003111424396642
    plain = plain * u - 0.0013954909036892008
    plain = plain * u - 0.001898837597977995
    plain = plain * u + 0.005142257895135175
    plain = plain * u - 0.19177238736161617
    plain = plain * u + 0.0944245418826827
    logarithmic = -8.008296049131304e-06
    logarithmic = logarithmic * u - 0.0002184979128130844
    logarithmic = logarithmic * u - 0.0012109549930977093
    logarithmic = logarithmic * u - 0.002597985419501699
    logarithmic = logarithmic * u - 0.003137812866868854
    logarithmic = logarithmic * u - 0.0027679579213429175
    logarithmic = logarithmic * u - 0.001735951900806796
    u2 = u * u
    return plain + logarithmic * u2 * u2 * log(u)


def first_d3_m5_constants() -> Constants:
    return ()


def first_d3_m5(s: float, p: Constants) -> float:
    """The derivative of k_{3,5} in t. Peak error 1.0 units of 2⁻⁵²."""
    u = 0.25 * s
    plain = -0.00011954283705594489
    plain = plain * u - 0.001773851571803645
    plain = plain * u - 0.005168565361109903
    plain = plain * u - 0.004094858350527327
    plain = plain * u + 0.00023030556092078783
    plain = plain * u + 0.0024278295575329923
    plain = plain * u + 0.0032128276397085987
    plain = plain * u + 0.003660557723152838
    plain = plain * u + 0.0028482582028014733
    plain = plain * u - 0.005142257898958943
    plain = plain * u + 0.09588619368081143
    logarithmic = 2.5877875423481146e-05
    logarithmic = logarithmic * u + 0.0007398517737487227
    logarithmic = logarithmic * u + 0.00428609087069603
    logarithmic = logarithmic * u + 0.009453223489060334
    logarithmic = logarithmic * u + 0.011339181669057839
    logarithmic = logarithmic * u + 0.009805329822783359
    logarithmic = logarithmic * u + 0.006942224338138997
    logarithmic = logarithmic * u + 0.003472207574800561
    u2 = u * u
    return plain + logarithmic * u * u2 * log(u)


def laplacian_d3_m5_constants() -> Constants:
    return ()


def laplacian_d3_m5(s: float, p: Constants) -> float:
    """The Laplace–Beltrami image of k_{3,5}. Peak error 1.5 units of 2⁻⁵²."""
    u = 0.25 * s
    plain = -0.00025362845780289915
    plain = plain * u - 0.0038828643300853243
    plain = plain * u - 0.012183490620850572
    plain = plain * u - 0.012473922827227896
    plain = plain * u - 0.0054655170128286145
    plain = plain * u - 0.001261067775496936
    plain = plain * u + 0.002541644855162919
    plain = plain * u + 0.013443375669656848
    plain = plain * u + 0.04794309676604129
    plain = plain * u - 0.40411380631913635
    plain = plain * u + 0.19177238736162286
    logarithmic = 5.4702052780280376e-05
    logarithmic = logarithmic * u + 0.0015997066830102434
    logarithmic = logarithmic * u + 0.009656549878479527
    logarithmic = logarithmic * u + 0.023052507393625642
    logarithmic = logarithmic * u + 0.03204387965485736
    logarithmic = logarithmic * u + 0.035127807239614214
    logarithmic = logarithmic * u + 0.03471796010135088
    logarithmic = logarithmic * u + 0.027777749462597236
    u2 = u * u
    return -plain - logarithmic * u * u2 * log(u)


def value_d3_m6_constants() -> Constants:
    return ()


def value_d3_m6(s: float, p: Constants) -> float:
    """k_{3,6} at the squared chord s in [0, 4]. Peak error 1.5 units of 2⁻⁵²."""
    u = 0.25 * s
    plain = -2.870534378589497e-06
    plain = plain * u - 3.529209355512615e-05
    plain = plain * u - 7.82243074816173e-05
    plain = plain * u - 3.0005936804248986e-05
    plain = plain * u + 4.2269579873811286e-05
    plain = plain * u + 7.169884281368915e-05
    plain = plain * u + 5.5565319840869495e-05
    plain = plain * u - 8.414469132989177e-05
    plain = plain * u + 0.0007308258988356664
    plain = plain * u - 0.094424541882682
    plain = plain * u + 0.0469846703844006
    logarithmic = 6.402802908034422e-07
    logarithmic = logarithmic * u + 1.5780348017481313e-05
    logarithmic = logarithmic * u + 7.679957814104457e-05
    logarithmic = logarithmic * u + 0.00013854332959634038
    logarithmic = logarithmic * u + 0.00012942009120353706
    logarithmic = logarithmic * u + 6.924898694894839e-05
    u2 = u * u
    return plain + logarithmic * u * u2 * u2 * log(u)


def first_d3_m6_constants() -> Constants:
    return ()


def first_d3_m6(s: float, p: Constants) -> float:
    """The derivative of k_{3,6} in t. Peak error 0.7 units of 2⁻⁵²."""
    u = 0.25 * s
    plain = 9.521673293441365e-06
    plain = plain * u + 0.00012897109487308085
    plain = plain * u + 0.0003256766573477969
    plain = plain * u + 0.000174260190472855
    plain = plain * u - 0.00012391024321928366
    plain = plain * u - 0.00022888767342904855
    plain = plain * u - 0.00021581202063850248
    plain = plain * u - 0.00011113741628295444
    plain = plain * u + 0.0001262170829998746
    plain = plain * u - 0.0007308258990624575
    plain = plain * u + 0.04721227094134135
    logarithmic = -2.0902393409887647e-06
    logarithmic = logarithmic * u - 5.563805756092568e-05
    logarithmic = logarithmic * u - 0.00029470797401172865
    logarithmic = logarithmic * u - 0.0005791684484449547
    logarithmic = logarithmic * u - 0.0005937444581120701
    logarithmic = logarithmic * u - 0.00040222126669192573
    logarithmic = logarithmic * u - 0.0001735650587556782
    u2 = u * u
    return plain + logarithmic * u2 * u2 * log(u)


def laplacian_d3_m6_constants() -> Constants:
    return ()


def laplacian_d3_m6(s: float, p: Constants) -> float:
    """The Laplace–Beltrami image of k_{3,6}. Peak error 1.4 units of 2⁻⁵²."""
    u = 0.25 * s
    plain = 3.662886069602826e-05
    plain = plain * u + 0.000513588940597842
    plain = plain * u + 0.0014128022619775632
    plain = plain * u + 0.0010931628081595041
    plain = plain * u + 1.1355581081895353e-05
    plain = plain * u - 0.0007003111424396642
    plain = plain * u - 0.0013954909036892008
    plain = plain * u - 0.001898837597977995
    plain = plain * u + 0.005142257895135175
    plain = plain * u - 0.19177238736161617
    plain = plain * u + 0.0944245418826827
    logarithmic = -8.008296049131304e-06
    logarithmic = logarithmic * u - 0.0002184979128130844
    logarithmic = logarithmic * u - 0.0012109549930977093
    logarithmic = logarithmic * u - 0.002597985419501699
    logarithmic = logarithmic * u - 0.003137812866868854
    logarithmic = logarithmic * u - 0.0027679579213429175
    logarithmic = logarithmic * u - 0.001735951900806796
    u2 = u * u
    return -plain - logarithmic * u2 * u2 * log(u)


def value_d4_m1_constants() -> Constants:
    return ()


def value_d4_m1(s: float, p: Constants) -> float:
    """k_{4,1} at the squared chord s in [0, 4]. Peak error 1.3 units of 2⁻⁵²."""
    u = 0.25 * s
    y = 1.0 - sqrt(u)
    smooth = 7.160955226391641e-05
    smooth = smooth * y - 0.0005373609368931581
    smooth = smooth * y + 0.0019196760474356077
    smooth = smooth * y - 0.0042456934345336175
    smooth = smooth * y + 0.006492884090263545
    smooth = smooth * y - 0.007213511348919719
    smooth = smooth * y + 0.006055568554541214
    smooth = smooth * y - 0.0038198607122604126
    smooth = smooth * y + 0.0019777571178614685
    smooth = smooth * y - 0.0005524330547229117
    smooth = smooth * y + 0.0005725882207850007
    smooth = smooth * y + 0.0007389271583903478
    smooth = smooth * y + 0.0017335564205341414
    smooth = smooth * y + 0.0038560926782086127
    smooth = smooth * y + 0.008829909807727075
    smooth = smooth * y + 0.020951038518511433
    smooth = smooth * y + 0.052697074849160426
    smooth = smooth * y + 0.1479351699331709
    smooth = smooth * y + 0.547935169935904
    smooth = smooth * y - 1.5353981633974483
    return (1e999 if u == 0.0 else smooth + 0.7853981633974483 / sqrt(u))


def first_d4_m1_constants() -> Constants:
    return ()


def first_d4_m1(s: float, p: Constants) -> float:
    """The derivative of k_{4,1} in t. Peak error 1.7 units of 2⁻⁵²."""
    u = 0.25 * s
    y = 1.0 - sqrt(u)
    singular = 0.2945243112734334 * u + 0.19634954084936207
    smooth = -0.00018238363670942172
    smooth = smooth * y + 0.00113269806709526
    smooth = smooth * y - 0.0033721459537071376
    smooth = smooth * y + 0.006167092608186431
    smooth = smooth * y - 0.007773939388289665
    smooth = smooth * y + 0.007005255004755134
    smooth = smooth * y - 0.004801445378691297
    smooth = smooth * y + 0.002289885973422899
    smooth = smooth * y - 0.0011583482493330503
    smooth = smooth * y - 0.00017772967389497252
    smooth = smooth * y - 0.0009291395060930283
    smooth = smooth * y - 0.0016753186741278433
    smooth = smooth * y - 0.0032571808785391695
    smooth = smooth * y - 0.006276167379978579
    smooth = smooth * y - 0.012061801094778541
    smooth = smooth * y - 0.023099084693321864
    smooth = smooth * y - 0.04405012780072335
    smooth = smooth * y - 0.08357293382150334
    smooth = smooth * y - 0.1575405187894622
    root_u = sqrt(u)
    return (1e999 if u == 0.0 else smooth + singular / (root_u * u))


def laplacian_d4_m1_constants() -> Constants:
    return ()


def laplacian_d4_m1(s: float, p: Constants) -> float:
    """The Laplace–Beltrami image of k_{4,1}. Peak error 0.0 units of 2⁻⁵²."""
    return 0.0 * s + 1.0


def value_d4_m2_constants() -> Constants:
    return ()


def value_d4_m2(s: float, p: Constants) -> float:
    """k_{4,2} at the squared chord s in [0, 4]. Peak error 1.3 units of 2⁻⁵²."""
    u = 0.25 * s
    y = 1.0 - sqrt(u)
    smooth = 1.4368937871355702e-05
    smooth = smooth * y - 0.00011393194598816223
    smooth = smooth * y + 0.00042985745588297716
    smooth = smooth * y - 0.0010045491464907084
    smooth = smooth * y + 0.001623767581004507
    smooth = smooth * y - 0.001908176913801114
    smooth = smooth * y + 0.0016946745420904862
    smooth = smooth * y - 0.0011326399831235853
    smooth = smooth * y + 0.000620097285544925
    smooth = smooth * y - 0.0001845523463428993
    smooth = smooth * y + 0.00020425729813857243
    smooth = smooth * y + 0.00029332846703826536
    smooth = smooth * y + 0.0007642169559070506
    smooth = smooth * y + 0.0019236081069270653
    smooth = smooth * y + 0.005079400480838478
    smooth = smooth * y + 0.01428571217439986
    smooth = smooth * y + 0.044444444521055435
    smooth = smooth * y + 0.1666666666652065
    smooth = smooth * y + 1.0000000000000109
    smooth = smooth * y - 0.3487335167120566
    return (0.8849670334241132 if u == 0.0 else smooth)


def first_d4_m2_constants() -> Constants:
    return ()


def first_d4_m2(s: float, p: Constants) -> float:
    """The derivative of k_{4,2} in t. Peak error 1.4 units of 2⁻⁵²."""
    u = 0.25 * s
    y = 1.0 - sqrt(u)
    smooth = -3.0262149713826757e-05
    smooth = smooth * y + 0.00022575531058565006
    smooth = smooth * y - 0.000800788794627107
    smooth = smooth * y + 0.0017567443025206903
    smooth = smooth * y - 0.0026615576256979047
    smooth = smooth * y + 0.002925969915567688
    smooth = smooth * y - 0.0024265802987951837
    smooth = smooth * y + 0.0015108808393540795
    smooth = smooth * y - 0.0007684940515969197
    smooth = smooth * y + 0.00021512375995647143
    smooth = smooth * y - 0.00020577172201353576
    smooth = smooth * y - 0.0002482372349038014
    smooth = smooth * y - 0.00056066032779097
    smooth = smooth * y - 0.0011791648781190826
    smooth = smooth * y - 0.0025115182058896147
    smooth = smooth * y - 0.005397492949574084
    smooth = smooth * y - 0.011746700793892508
    smooth = smooth * y - 0.02603241503124113
    smooth = smooth * y - 0.05936574836539626
    smooth = smooth * y - 0.14269908169872414
    return (1e999 if u == 0.0 else smooth + 0.39269908169872414 / sqrt(u))


def laplacian_d4_m2_constants() -> Constants:
    return ()


def laplacian_d4_m2(s: float, p: Constants) -> float:
    """The Laplace–Beltrami image of k_{4,2}. Peak error 1.7 units of 2⁻⁵²."""
    u = 0.25 * s
    y = 1.0 - sqrt(u)
    smooth = 7.160955226391641e-05
    smooth = smooth * y - 0.0005373609368931581
    smooth = smooth * y + 0.0019196760474356077
    smooth = smooth * y - 0.0042456934345336175
    smooth = smooth * y + 0.006492884090263545
    smooth = smooth * y - 0.007213511348919719
    smooth = smooth * y + 0.006055568554541214
    smooth = smooth * y - 0.0038198607122604126
    smooth = smooth * y + 0.0019777571178614685
    smooth = smooth * y - 0.0005524330547229117
    smooth = smooth * y + 0.0005725882207850007
    smooth = smooth * y + 0.0007389271583903478
    smooth = smooth * y + 0.0017335564205341414
    smooth = smooth * y + 0.0038560926782086127
    smooth = smooth * y + 0.008829909807727075
    smooth = smooth * y + 0.020951038518511433
    smooth = smooth * y + 0.052697074849160426
    smooth = smooth * y + 0.1479351699331709
    smooth = smooth * y + 0.547935169935904
    smooth = smooth * y - 1.5353981633974483
    return (-1e999 if u == 0.0 else -smooth - 0.7853981633974483 / sqrt(u))


def value_d4_m3_constants() -> Constants:
    return ()


def value_d4_m3(s: float, p: Constants) -> float:
    """k_{4,3} at the squared chord s in [0, 4]. Peak error 1.6 units of 2⁻⁵²."""
    u = 0.25 * s
    y = 1.0 - sqrt(u)
    smooth = -5.6702949413472184e-05
    smooth = smooth * y + 0.0005109689353015332
    smooth = smooth * y - 0.002184767211211351
    smooth = smooth * y + 0.005826768654408154
    smooth = smooth * y - 0.010822288566334342
    smooth = smooth * y + 0.014801948828062557
    smooth = smooth * y - 0.015425737662583077
    smooth = smooth * y + 0.012464232716106987
    smooth = smooth * y - 0.007947451700510075
    smooth = smooth * y + 0.003932373397151582
    smooth = smooth * y - 0.0016703150653497036
    smooth = smooth * y + 0.0002930353595242749
    smooth = smooth * y - 0.0005422225818915113
    smooth = smooth * y - 0.000882516790936129
    smooth = smooth * y - 0.001955874101722381
    smooth = smooth * y - 0.004249826414507874
    smooth = smooth * y - 0.009330415543719963
    smooth = smooth * y - 0.020562672827167134
    smooth = smooth * y - 0.044236036822373204
    smooth = smooth * y - 0.0745153844015312
    smooth = smooth * y + 0.46497802228273877
    smooth = smooth * y - 0.13405837917801414
    return (0.1743667583560283 if u == 0.0 else smooth)


def first_d4_m3_constants() -> Constants:
    return ()


def first_d4_m3(s: float, p: Constants) -> float:
    """The derivative of k_{4,3} in t. Peak error 1.0 units of 2⁻⁵²."""
    u = 0.25 * s
    y = 1.0 - sqrt(u)
    smooth = 0.0002211802494582196
    smooth = smooth * y - 0.0020082307069843866
    smooth = smooth * y + 0.008627933987769875
    smooth = smooth * y - 0.023099365416205903
    smooth = smooth * y + 0.043029997905469936
    smooth = smooth * y - 0.05900847620185946
    smooth = smooth * y + 0.06161238181024752
    smooth = smooth * y - 0.0499046944607893
    smooth = smooth * y + 0.031810125816591046
    smooth = smooth * y - 0.015891297546552115
    smooth = smooth * y + 0.006478529898454416
    smooth = smooth * y - 0.0017022695258911362
    smooth = smooth * y + 0.0010163126749405122
    smooth = smooth * y + 0.0009406499804809037
    smooth = smooth * y + 0.0019945853833740557
    smooth = smooth * y + 0.0037903258948013413
    smooth = smooth * y + 0.007208987077961593
    smooth = smooth * y + 0.013584117684228625
    smooth = smooth * y + 0.025247111918626417
    smooth = smooth * y + 0.045809785776904484
    smooth = smooth * y + 0.0789868133696589
    smooth = smooth * y + 0.11624450557068552
    return (0.29498901114137105 if u == 0.0 else smooth)


def laplacian_d4_m3_constants() -> Constants:
    return ()


def laplacian_d4_m3(s: float, p: Constants) -> float:
    """The Laplace–Beltrami image of k_{4,3}. Peak error 1.2 units of 2⁻⁵²."""
    u = 0.25 * s
    y = 1.0 - sqrt(u)
    smooth = 1.4368937871355702e-05
    smooth = smooth * y - 0.00011393194598816223
    smooth = smooth * y + 0.00042985745588297716
    smooth = smooth * y - 0.0010045491464907084
    smooth = smooth * y + 0.001623767581004507
    smooth = smooth * y - 0.001908176913801114
    smooth = smooth * y + 0.0016946745420904862
    smooth = smooth * y - 0.0011326399831235853
    smooth = smooth * y + 0.000620097285544925
    smooth = smooth * y - 0.0001845523463428993
    smooth = smooth * y + 0.00020425729813857243
    smooth = smooth * y + 0.00029332846703826536
    smooth = smooth * y + 0.0007642169559070506
    smooth = smooth * y + 0.0019236081069270653
    smooth = smooth * y + 0.005079400480838478
    smooth = smooth * y + 0.01428571217439986
    smooth = smooth * y + 0.044444444521055435
    smooth = smooth * y + 0.1666666666652065
    smooth = smooth * y + 1.0000000000000109
    smooth = smooth * y - 0.3487335167120566
    return (-0.8849670334241132 if u == 0.0 else -smooth)


def value_d4_m4_constants() -> Constants:
    return ()


def value_d4_m4(s: float, p: Constants) -> float:
    """k_{4,4} at the squared chord s in [0, 4]. Peak error 2.6 units of 2⁻⁵²."""
    u = 0.25 * s
    y = 1.0 - sqrt(u)
    smooth = 2.138413150720615e-05
    smooth = smooth * y - 0.0001931768626350727
    smooth = smooth * y + 0.0008272086256143562
    smooth = smooth * y - 0.0022088218051285074
    smooth = smooth * y + 0.0041061817307811626
    smooth = smooth * y - 0.005620773964851179
    smooth = smooth * y + 0.0058606889721374246
    smooth = smooth * y - 0.004739748855322571
    smooth = smooth * y + 0.0030200178189610442
    smooth = smooth * y - 0.0015030624109441469
    smooth = smooth * y + 0.0006197075572984218
    smooth = smooth * y - 0.00015045149776314026
    smooth = smooth * y + 0.00011174881279505038
    smooth = smooth * y + 0.00010186932740373398
    smooth = smooth * y + 0.0001554070701956419
    smooth = smooth * y + 0.00010017574167997688
    smooth = smooth * y - 0.00047703048626812226
    smooth = smooth * y - 0.003288343366975643
    smooth = smooth * y - 0.015160491961319144
    smooth = smooth * y - 0.06087005501382652
    smooth = smooth * y + 0.17874450557068683
    smooth = smooth * y - 0.047443664098148666
    return (0.052013275035878125 if u == 0.0 else smooth)


def first_d4_m4_constants() -> Constants:
    return ()


def first_d4_m4(s: float, p: Constants) -> float:
    """The derivative of k_{4,4} in t. Peak error 0.7 units of 2⁻⁵²."""
    u = 0.25 * s
    y = 1.0 - sqrt(u)
    smooth = -6.061279504351105e-05
    smooth = smooth * y + 0.000581226243500728
    smooth = smooth * y - 0.0026397178213007854
    smooth = smooth * y + 0.007493056757455138
    smooth = smooth * y - 0.014852689122392397
    smooth = smooth * y + 0.021774736915626286
    smooth = smooth * y - 0.024431830740808846
    smooth = smooth * y + 0.02141120989045029
    smooth = smooth * y - 0.014856537117340564
    smooth = smooth * y + 0.00819241179353595
    smooth = smooth * y - 0.0036371225501970425
    smooth = smooth * y + 0.0012333255237857502
    smooth = smooth * y - 0.0004215787640888307
    smooth = smooth * y - 4.477832994105541e-05
    smooth = smooth * y - 0.00022692570098855404
    smooth = smooth * y - 0.00036113201915155936
    smooth = smooth * y - 0.0005837678854552214
    smooth = smooth * y - 0.0008534506165951463
    smooth = smooth * y - 0.0010039130574876
    smooth = smooth * y - 0.00040761300143180696
    smooth = smooth * y + 0.002880729904676262
    smooth = smooth * y + 0.014251098885863898
    smooth = smooth * y + 0.04468612639267138
    return (0.05812225278534277 if u == 0.0 else smooth)


def laplacian_d4_m4_constants() -> Constants:
    return ()


def laplacian_d4_m4(s: float, p: Constants) -> float:
    """The Laplace–Beltrami image of k_{4,4}. Peak error 1.6 units of 2⁻⁵²."""
    u = 0.25 * s
    y = 1.0 - sqrt(u)
    smooth = -5.6702949413472184e-05
    smooth = smooth * y + 0.0005109689353015332
    smooth = smooth * y - 0.002184767211211351
    smooth = smooth * y + 0.005826768654408154
    smooth = smooth * y - 0.010822288566334342
    smooth = smooth * y + 0.014801948828062557
    smooth = smooth * y - 0.015425737662583077
    smooth = smooth * y + 0.012464232716106987
    smooth = smooth * y - 0.007947451700510075
    smooth = smooth * y + 0.003932373397151582
    smooth = smooth * y - 0.0016703150653497036
    smooth = smooth * y + 0.0002930353595242749
    smooth = smooth * y - 0.0005422225818915113
    smooth = smooth * y - 0.000882516790936129
    smooth = smooth * y - 0.001955874101722381
    smooth = smooth * y - 0.004249826414507874
    smooth = smooth * y - 0.009330415543719963
    smooth = smooth * y - 0.020562672827167134
    smooth = smooth * y - 0.044236036822373204
    smooth = smooth * y - 0.0745153844015312
    smooth = smooth * y + 0.46497802228273877
    smooth = smooth * y - 0.13405837917801414
    return (-0.1743667583560283 if u == 0.0 else -smooth)


def value_d5_m1_constants() -> Constants:
    return ()


def value_d5_m1(s: float, p: Constants) -> float:
    """k_{5,1} at the squared chord s in [0, 4]. Peak error 1.3 units of 2⁻⁵²."""
    u = 0.25 * s
    plain = -0.7777777777777778 * u + 0.16666666666666666
    return (1e999 if u == 0.0 else plain / u - 0.3333333333333333 * log(u))


def first_d5_m1_constants() -> Constants:
    return ()


def first_d5_m1(s: float, p: Constants) -> float:
    """The derivative of k_{5,1} in t. Peak error 1.4 units of 2⁻⁵²."""
    u = 0.25 * s
    plain = 0.16666666666666666 * u + 0.08333333333333333
    return (1e999 if u == 0.0 else plain / (u * u))


def laplacian_d5_m1_constants() -> Constants:
    return ()


def laplacian_d5_m1(s: float, p: Constants) -> float:
    """The Laplace–Beltrami image of k_{5,1}. Peak error 0.0 units of 2⁻⁵²."""
    return 0.0 * s + 1.0


def value_d5_m2_constants() -> Constants:
    return ()


def value_d5_m2(s: float, p: Constants) -> float:
    """k_{5,2} at the squared chord s in [0, 4]. Peak error 1.6 units of 2⁻⁵²."""
    u = 0.25 * s
    plain = -0.0003889239319588266
    plain = plain * u - 0.006669220111701366
    plain = plain * u - 0.023874694042816124
    plain = plain * u - 0.028315520367469385
    plain = plain * u - 0.014412115420611937
    plain = plain * u - 0.006361773946079644
    plain = plain * u - 0.007066576295040143
    plain = plain * u - 0.012348280029069507
    plain = plain * u - 0.027777792160186256
    plain = plain * u - 0.11111111112264746
    plain = plain * u + 0.012345679012345609
    logarithmic = 8.2298717481841e-05
    logarithmic = logarithmic * u + 0.0026422750711669607
    logarithmic = logarithmic * u + 0.017584128428952992
    logarithmic = logarithmic * u + 0.04584815036336002
    logarithmic = logarithmic * u + 0.06762318904630694
    logarithmic = logarithmic * u + 0.0770399585746318
    logarithmic = logarithmic * u + 0.08329910924131828
    logarithmic = logarithmic * u + 0.0925920443720624
    logarithmic = logarithmic * u + 0.11111110883463252
    logarithmic = logarithmic * u + 0.1666666666653736
    logarithmic = logarithmic * u - 0.16666666666666666
    return (1e999 if u == 0.0 else plain + logarithmic * log(u))


def first_d5_m2_constants() -> Constants:
    return ()


def first_d5_m2(s: float, p: Constants) -> float:
    """The derivative of k_{5,2} in t. Peak error 2.2 units of 2⁻⁵²."""
    u = 0.25 * s
    plain = 4.5690729318851145e-05
    plain = plain * u + 0.006033439151510066
    plain = plain * u + 0.047446927413949576
    plain = plain * u + 0.09555939027270052
    plain = plain * u + 0.05904335670795449
    plain = plain * u - 0.0028047482443330236
    plain = plain * u - 0.024895271404063873
    plain = plain * u - 0.027652775840648253
    plain = plain * u - 0.02777601483794321
    plain = plain * u - 0.0277777717287781
    plain = plain * u - 0.02777777777522259
    plain = plain * u + 0.08333333333333333
    logarithmic = -0.001657401583214983
    logarithmic = logarithmic * u - 0.024444054101966976
    logarithmic = logarithmic * u - 0.10028595475576005
    logarithmic = logarithmic * u - 0.18459408343547304
    logarithmic = logarithmic * u - 0.2102381514399793
    logarithmic = logarithmic * u - 0.19346562523418406
    logarithmic = logarithmic * u - 0.16663497031379393
    logarithmic = logarithmic * u - 0.1388885479722416
    logarithmic = logarithmic * u - 0.11111111022782326
    logarithmic = logarithmic * u - 0.0833333333330718
    return (1e999 if u == 0.0 else logarithmic * log(u) + plain / u)


def laplacian_d5_m2_constants() -> Constants:
    return ()


def laplacian_d5_m2(s: float, p: Constants) -> float:
    """The Laplace–Beltrami image of k_{5,2}. Peak error 1.5 units of 2⁻⁵²."""
    u = 0.25 * s
    plain = -0.7777777777777778 * u + 0.16666666666666666
    return (-1e999 if u == 0.0 else 0.3333333333333333 * log(u) - plain / u)


def value_d5_m3_constants() -> Constants:
    return ()


def value_d5_m3(s: float, p: Constants) -> float:
    """k_{5,3} at the squared chord s in [0, 4]. Peak error 2.0 units of 2⁻⁵²."""
    u = 0.25 * s
    plain = -2.1229879526408477e-05
    plain = plain * u - 0.0003189988235103293
    plain = plain * u - 0.0011218050323066055
    plain = plain * u - 0.0018536947994282345
    plain = plain * u - 0.002615178395971085
    plain = plain * u - 0.004281833121964829
    plain = plain * u - 0.008445003141143553
    plain = plain * u - 0.02263374634721701
    plain = plain * u - 0.1311728395074055
    plain = plain * u + 0.10481628637944869
    logarithmic = 4.6265080011970895e-06
    logarithmic = logarithmic * u + 0.00013154285043031434
    logarithmic = logarithmic * u + 0.0008271780399460765
    logarithmic = logarithmic * u + 0.0023387726970814137
    logarithmic = logarithmic * u + 0.004536042640973796
    logarithmic = logarithmic * u + 0.007868150906675975
    logarithmic = logarithmic * u + 0.013888840898289552
    logarithmic = logarithmic * u + 0.02777777753730871
    logarithmic = logarithmic * u + 0.08333333333319842
    return plain + logarithmic * u * log(u)


def first_d5_m3_constants() -> Constants:
    return ()


def first_d5_m3(s: float, p: Constants) -> float:
    """The derivative of k_{5,3} in t. Peak error 1.1 units of 2⁻⁵²."""
    u = 0.25 * s
    plain = 2.7851699730315104e-05
    plain = plain * u + 0.00047217635245181647
    plain = plain * u + 0.001880902812179398
    plain = plain * u + 0.003245839720675382
    plain = plain * u + 0.003778863442138855
    plain = plain * u + 0.004087712101693829
    plain = plain * u + 0.004614388305274583
    plain = plain * u + 0.005722738613510817
    plain = plain * u + 0.008744855969733983
    plain = plain * u + 0.02391975308641978
    logarithmic = -5.948136172131187e-06
    logarithmic = logarithmic * u - 0.0001867603978095018
    logarithmic = logarithmic * u - 0.00129859525074042
    logarithmic = logarithmic * u - 0.003928939006648055
    logarithmic = logarithmic * u - 0.007491793895106927
    logarithmic = logarithmic * u - 0.011418439770461981
    logarithmic = logarithmic * u - 0.015740694177132496
    logarithmic = logarithmic * u - 0.02083333299082854
    logarithmic = logarithmic * u - 0.02777777777746442
    logarithmic = logarithmic * u - 0.041666666666666664
    return (1e999 if u == 0.0 else plain + logarithmic * log(u))


def laplacian_d5_m3_constants() -> Constants:
    return ()


def laplacian_d5_m3(s: float, p: Constants) -> float:
    """The Laplace–Beltrami image of k_{5,3}. Peak error 1.3 units of 2⁻⁵²."""
    u = 0.25 * s
    plain = -0.0003889239319588266
    plain = plain * u - 0.006669220111701366
    plain = plain * u - 0.023874694042816124
    plain = plain * u - 0.028315520367469385
    plain = plain * u - 0.014412115420611937
    plain = plain * u - 0.006361773946079644
    plain = plain * u - 0.007066576295040143
    plain = plain * u - 0.012348280029069507
    plain = plain * u - 0.027777792160186256
    plain = plain * u - 0.11111111112264746
    plain = plain * u + 0.012345679012345609
    logarithmic = 8.2298717481841e-05
    logarithmic = logarithmic * u + 0.0026422750711669607
    logarithmic = logarithmic * u + 0.017584128428952992
    logarithmic = logarithmic * u + 0.04584815036336002
    logarithmic = logarithmic * u + 0.06762318904630694
    logarithmic = logarithmic * u + 0.0770399585746318
    logarithmic = logarithmic * u + 0.08329910924131828
    logarithmic = logarithmic * u + 0.0925920443720624
    logarithmic = logarithmic * u + 0.11111110883463252
    logarithmic = logarithmic * u + 0.1666666666653736
    logarithmic = logarithmic * u - 0.16666666666666666
    return (-1e999 if u == 0.0 else -plain - logarithmic * log(u))


def value_d5_m4_constants() -> Constants:
    return ()


def value_d5_m4(s: float, p: Constants) -> float:
    """k_{5,4} at the squared chord s in [0, 4]. Peak error 1.8 units of 2⁻⁵²."""
    u = 0.25 * s
    plain = 2.051593080681406e-06
    plain = plain * u + 0.0002736843639889587
    plain = plain * u + 0.0021965822753414388
    plain = plain * u + 0.004683863791688251
    plain = plain * u + 0.003654884812685442
    plain = plain * u + 0.0013898367684796302
    plain = plain * u + 0.0006583469570009597
    plain = plain * u + 0.0006847050949363879
    plain = plain * u + 0.0006340753013865126
    plain = plain * u - 0.0015025480037466087
    plain = plain * u - 0.05240814318971652
    plain = plain * u + 0.021380533748901878
    logarithmic = -7.498150858639073e-05
    logarithmic = logarithmic * u - 0.0011209354642362657
    logarithmic = logarithmic * u - 0.004725492552902259
    logarithmic = logarithmic * u - 0.009199388236251639
    logarithmic = logarithmic * u - 0.01163300362773588
    logarithmic = logarithmic * u - 0.012541399202715046
    logarithmic = logarithmic * u - 0.013193371015008745
    logarithmic = logarithmic * u - 0.013888879002389864
    logarithmic = logarithmic * u - 0.01388888887141824
    return plain + logarithmic * u * u * log(u)


def first_d5_m4_constants() -> Constants:
    return ()


def first_d5_m4(s: float, p: Constants) -> float:
    """The derivative of k_{5,4} in t. Peak error 2.2 units of 2⁻⁵²."""
    u = 0.25 * s
    plain = -7.805283680639147e-06
    plain = plain * u - 0.0010492183631952714
    plain = plain * u - 0.008407638889085424
    plain = plain * u - 0.017346842702085873
    plain = plain * u - 0.011217589740145138
    plain = plain * u - 1.5110868945473662e-05
    plain = plain * u + 0.004189587602055709
    plain = plain * u + 0.00488601073492079
    plain = plain * u + 0.005236143782861353
    plain = plain * u + 0.005993410221103449
    plain = plain * u + 0.008446992578590565
    plain = plain * u + 0.026204071594862172
    logarithmic = 0.00028708720361375926
    logarithmic = logarithmic * u + 0.004297581393230521
    logarithmic = logarithmic * u + 0.0179087847445093
    logarithmic = logarithmic * u + 0.033481462810445436
    logarithmic = logarithmic * u + 0.03868916708420899
    logarithmic = logarithmic * u + 0.03607173102774656
    logarithmic = logarithmic * u + 0.03143659286862424
    logarithmic = logarithmic * u + 0.026388818758672817
    logarithmic = logarithmic * u + 0.020833333144619666
    logarithmic = logarithmic * u + 0.01388888888883056
    return plain + logarithmic * u * log(u)


def laplacian_d5_m4_constants() -> Constants:
    return ()


def laplacian_d5_m4(s: float, p: Constants) -> float:
    """The Laplace–Beltrami image of k_{5,4}. Peak error 2.1 units of 2⁻⁵²."""
    u = 0.25 * s
    plain = -2.1229879526408477e-05
    plain = plain * u - 0.0003189988235103293
    plain = plain * u - 0.0011218050323066055
    plain = plain * u - 0.0018536947994282345
    plain = plain * u - 0.002615178395971085
    plain = plain * u - 0.004281833121964829
    plain = plain * u - 0.008445003141143553
    plain = plain * u - 0.02263374634721701
    plain = plain * u - 0.1311728395074055
    plain = plain * u + 0.10481628637944869
    logarithmic = 4.6265080011970895e-06
    logarithmic = logarithmic * u + 0.00013154285043031434
    logarithmic = logarithmic * u + 0.0008271780399460765
    logarithmic = logarithmic * u + 0.0023387726970814137
    logarithmic = logarithmic * u + 0.004536042640973796
    logarithmic = logarithmic * u + 0.007868150906675975
    logarithmic = logarithmic * u + 0.013888840898289552
    logarithmic = logarithmic * u + 0.02777777753730871
    logarithmic = logarithmic * u + 0.08333333333319842
    return -plain - logarithmic * u * log(u)


def value_d6_m1_constants() -> Constants:
    return ()


def value_d6_m1(s: float, p: Constants) -> float:
    """k_{6,1} at the squared chord s in [0, 4]. Peak error 2.8 units of 2⁻⁵²."""
    u = 0.25 * s
    y = 1.0 - sqrt(u)
    singular = 0.36815538909269807 * u + 0.04908738521234052
    smooth = 7.986293531891267e-05
    smooth = smooth * y - 0.0005123223751070747
    smooth = smooth * y + 0.0015769930856344135
    smooth = smooth * y - 0.002988993331702691
    smooth = smooth * y + 0.003912801352178208
    smooth = smooth * y - 0.003674118524709347
    smooth = smooth * y + 0.0026275015830480542
    smooth = smooth * y - 0.0013201191942875399
    smooth = smooth * y + 0.0006891753977697249
    smooth = smooth * y + 9.299637032376188e-05
    smooth = smooth * y + 0.0005935334092699116
    smooth = smooth * y + 0.0011592795402423453
    smooth = smooth * y + 0.002498034302044659
    smooth = smooth * y + 0.005471650498338514
    smooth = smooth * y + 0.012416953956144252
    smooth = smooth * y + 0.02985964752045145
    smooth = smooth * y + 0.0801774424931981
    smooth = smooth * y + 0.2845824552702604
    smooth = smooth * y - 0.9380761076383719
    root_u = sqrt(u)
    return (1e999 if u == 0.0 else smooth + singular / (root_u * u))


def first_d6_m1_constants() -> Constants:
    return ()


def first_d6_m1(s: float, p: Constants) -> float:
    """The derivative of k_{6,1} in t. Peak error 2.0 units of 2⁻⁵²."""
    u = 0.25 * s
    y = 1.0 - sqrt(u)
    singular = 0.1610679825910134
    singular = singular * u + 0.09203884727316812
    singular = singular * u + 0.03681553890925539
    smooth = -0.0001837631577443361
    smooth = smooth * y + 0.0009286170412434816
    smooth = smooth * y - 0.002298482806522651
    smooth = smooth * y + 0.0034538345797240307
    smooth = smooth * y - 0.0036129698701869856
    smooth = smooth * y + 0.002597130317900972
    smooth = smooth * y - 0.0015491034644215089
    smooth = smooth * y + 0.0003888745780262242
    smooth = smooth * y - 0.0005467755292631833
    smooth = smooth * y - 0.0006511840306086381
    smooth = smooth * y - 0.0012954356195427222
    smooth = smooth * y - 0.0023949308731456326
    smooth = smooth * y - 0.004436612560004114
    smooth = smooth * y - 0.0081823014399405
    smooth = smooth * y - 0.015021962274749027
    smooth = smooth * y - 0.027438911771856294
    smooth = smooth * y - 0.049833647528234444
    smooth = smooth * y - 0.08992236877343689
    root_u = sqrt(u)
    return (1e999 if u == 0.0 else smooth + singular / (root_u * u * u))


def laplacian_d6_m1_constants() -> Constants:
    return ()


def laplacian_d6_m1(s: float, p: Constants) -> float:
    """The Laplace–Beltrami image of k_{6,1}. Peak error 0.0 units of 2⁻⁵²."""
    return 0.0 * s + 1.0


def value_d6_m2_constants() -> Constants:
    return ()


def value_d6_m2(s: float, p: Constants) -> float:
    """k_{6,2} at the squared chord s in [0, 4]. Peak error 1.2 units of 2⁻⁵²."""
    u = 0.25 * s
    y = 1.0 - sqrt(u)
    smooth = 1.1936763821519257e-05
    smooth = smooth * y - 9.001249329859103e-05
    smooth = smooth * y + 0.0003233034484430174
    smooth = smooth * y - 0.000718955236964314
    smooth = smooth * y + 0.0011057719249707287
    smooth = smooth * y - 0.0012353426601210452
    smooth = smooth * y + 0.0010434771428937996
    smooth = smooth * y - 0.0006610374139535335
    smooth = smooth * y + 0.0003467949788443238
    smooth = smooth * y - 9.148168689992268e-05
    smooth = smooth * y + 0.00011488041007873206
    smooth = smooth * y + 0.00016762054107190646
    smooth = smooth * y + 0.0004073939188687016
    smooth = smooth * y + 0.0009629611717481903
    smooth = smooth * y + 0.0023735843882038248
    smooth = smooth * y + 0.0061903081348664195
    smooth = smooth * y + 0.017698245476005094
    smooth = smooth * y + 0.060158562908153156
    smooth = smooth * y + 0.31849189624198915
    smooth = smooth * y - 0.2595768996026952
    return (1e999 if u == 0.0 else smooth + 0.09817477042468103 / sqrt(u))


def first_d6_m2_constants() -> Constants:
    return ()


def first_d6_m2(s: float, p: Constants) -> float:
    """The derivative of k_{6,2} in t. Peak error 1.8 units of 2⁻⁵²."""
    u = 0.25 * s
    y = 1.0 - sqrt(u)
    singular = 0.13499030933386627 * u + 0.02454369260617026
    smooth = -3.153277693534464e-05
    smooth = smooth * y + 0.0001991825253620663
    smooth = smooth * y - 0.0006030554652495343
    smooth = smooth * y + 0.0011224609088729795
    smooth = smooth * y - 0.0014406474208603307
    smooth = smooth * y + 0.0013234254339579705
    smooth = smooth * y - 0.000924454817998038
    smooth = smooth * y + 0.0004515876745275071
    smooth = smooth * y - 0.00023053626583741078
    smooth = smooth * y - 3.208977264353003e-05
    smooth = smooth * y - 0.00018756015999302133
    smooth = smooth * y - 0.00034801488482374764
    smooth = smooth * y - 0.0007021283126642274
    smooth = smooth * y - 0.0014123844788218947
    smooth = smooth * y - 0.002857099264505292
    smooth = smooth * y - 0.005824060755187673
    smooth = smooth * y - 0.012014369733432747
    smooth = smooth * y - 0.025288053819039466
    smooth = smooth * y - 0.05536733527336987
    root_u = sqrt(u)
    return (1e999 if u == 0.0 else smooth + singular / (root_u * u))


def laplacian_d6_m2_constants() -> Constants:
    return ()


def laplacian_d6_m2(s: float, p: Constants) -> float:
    """The Laplace–Beltrami image of k_{6,2}. Peak error 3.2 units of 2⁻⁵²."""
    u = 0.25 * s
    y = 1.0 - sqrt(u)
    singular = 0.36815538909269807 * u + 0.04908738521234052
    smooth = 7.986293531891267e-05
    smooth = smooth * y - 0.0005123223751070747
    smooth = smooth * y + 0.0015769930856344135
    smooth = smooth * y - 0.002988993331702691
    smooth = smooth * y + 0.003912801352178208
    smooth = smooth * y - 0.003674118524709347
    smooth = smooth * y + 0.0026275015830480542
    smooth = smooth * y - 0.0013201191942875399
    smooth = smooth * y + 0.0006891753977697249
    smooth = smooth * y + 9.299637032376188e-05
    smooth = smooth * y + 0.0005935334092699116
    smooth = smooth * y + 0.0011592795402423453
    smooth = smooth * y + 0.002498034302044659
    smooth = smooth * y + 0.005471650498338514
    smooth = smooth * y + 0.012416953956144252
    smooth = smooth * y + 0.02985964752045145
    smooth = smooth * y + 0.0801774424931981
    smooth = smooth * y + 0.2845824552702604
    smooth = smooth * y - 0.9380761076383719
    root_u = sqrt(u)
    return (-1e999 if u == 0.0 else -smooth - singular / (root_u * u))


def value_d6_m3_constants() -> Constants:
    return ()


def value_d6_m3(s: float, p: Constants) -> float:
    """k_{6,3} at the squared chord s in [0, 4]. Peak error 1.2 units of 2⁻⁵²."""
    u = 0.25 * s
    y = 1.0 - sqrt(u)
    smooth = -1.912333981059546e-05
    smooth = smooth * y + 0.00017327711162245653
    smooth = smooth * y - 0.0007434824459564348
    smooth = smooth * y + 0.0019884434153743503
    smooth = smooth * y - 0.003701174884260626
    smooth = smooth * y + 0.005071957973394567
    smooth = smooth * y - 0.0052930567638212024
    smooth = smooth * y + 0.004284496884332578
    smooth = smooth * y - 0.0027311874294310423
    smooth = smooth * y + 0.0013610686987428897
    smooth = smooth * y - 0.0005606826523138467
    smooth = smooth * y + 0.0001348610431966369
    smooth = smooth * y - 0.00011141281341200965
    smooth = smooth * y - 0.00013374773081906814
    smooth = smooth * y - 0.00028656542803044954
    smooth = smooth * y - 0.0005737392832965465
    smooth = smooth * y - 0.001138626002470876
    smooth = smooth * y - 0.0021641439166709886
    smooth = smooth * y - 0.0034450209896985506
    smooth = smooth * y + 0.0008511054848104061
    smooth = smooth * y + 0.12912170334241016
    smooth = smooth * y - 0.03988118134129727
    return (0.08220376893259454 if u == 0.0 else smooth)


def first_d6_m3_constants() -> Constants:
    return ()


def first_d6_m3(s: float, p: Constants) -> float:
    """The derivative of k_{6,3} in t. Peak error 1.1 units of 2⁻⁵²."""
    u = 0.25 * s
    y = 1.0 - sqrt(u)
    smooth = 5.553234996308131e-05
    smooth = smooth * y - 0.00048056357420876895
    smooth = smooth * y + 0.0019680702305073365
    smooth = smooth * y - 0.005019344265258835
    smooth = smooth * y + 0.008900227811586246
    smooth = smooth * y - 0.01160576315563087
    smooth = smooth * y + 0.011511312261413076
    smooth = smooth * y - 0.008844254914552645
    smooth = smooth * y + 0.0053441744707958825
    smooth = smooth * y - 0.002520522952586529
    smooth = smooth * y + 0.0009808589651356516
    smooth = smooth * y - 0.00022441088151381266
    smooth = smooth * y + 0.0001673311138626981
    smooth = smooth * y + 0.00017872328275012091
    smooth = smooth * y + 0.0003492724488665251
    smooth = smooth * y + 0.0006306054088581672
    smooth = smooth * y + 0.0011303343319403237
    smooth = smooth * y + 0.0019911033721454795
    smooth = smooth * y + 0.003414375927570864
    smooth = smooth * y + 0.005578520238384618
    smooth = smooth * y + 0.008162285971743618
    smooth = smooth * y + 0.00773673322943257
    return (1e999 if u == 0.0 else smooth + 0.02454369260617026 / sqrt(u))


def laplacian_d6_m3_constants() -> Constants:
    return ()


def laplacian_d6_m3(s: float, p: Constants) -> float:
    """The Laplace–Beltrami image of k_{6,3}. Peak error 1.2 units of 2⁻⁵²."""
    u = 0.25 * s
    y = 1.0 - sqrt(u)
    smooth = 1.1936763821519257e-05
    smooth = smooth * y - 9.001249329859103e-05
    smooth = smooth * y + 0.0003233034484430174
    smooth = smooth * y - 0.000718955236964314
    smooth = smooth * y + 0.0011057719249707287
    smooth = smooth * y - 0.0012353426601210452
    smooth = smooth * y + 0.0010434771428937996
    smooth = smooth * y - 0.0006610374139535335
    smooth = smooth * y + 0.0003467949788443238
    smooth = smooth * y - 9.148168689992268e-05
    smooth = smooth * y + 0.00011488041007873206
    smooth = smooth * y + 0.00016762054107190646
    smooth = smooth * y + 0.0004073939188687016
    smooth = smooth * y + 0.0009629611717481903
    smooth = smooth * y + 0.0023735843882038248
    smooth = smooth * y + 0.0061903081348664195
    smooth = smooth * y + 0.017698245476005094
    smooth = smooth * y + 0.060158562908153156
    smooth = smooth * y + 0.31849189624198915
    smooth = smooth * y - 0.2595768996026952
    return (-1e999 if u == 0.0 else -smooth - 0.09817477042468103 / sqrt(u))


def value_d6_m4_constants() -> Constants:
    return ()


def value_d6_m4(s: float, p: Constants) -> float:
    """k_{6,4} at the squared chord s in [0, 4]. Peak error 2.7 units of 2⁻⁵²."""
    u = 0.25 * s
    y = 1.0 - sqrt(u)
    smooth = -2.3160909338110123e-07
    smooth = smooth * y + 1.2117906556856087e-06
    smooth = smooth * y - 3.306867710147683e-06
    smooth = smooth * y + 5.327335548586388e-06
    smooth = smooth * y - 6.227692426544354e-06
    smooth = smooth * y + 4.284063179289411e-06
    smooth = smooth * y - 3.5507037290684716e-06
    smooth = smooth * y - 1.3874796068857813e-06
    smooth = smooth * y - 5.494681142847602e-06
    smooth = smooth * y - 1.2523820399107373e-05
    smooth = smooth * y - 2.9515995403334053e-05
    smooth = smooth * y - 7.078530687525739e-05
    smooth = smooth * y - 0.00017260126054627638
    smooth = smooth * y - 0.0004309549129228588
    smooth = smooth * y - 0.0011085633574197291
    smooth = smooth * y - 0.0029344332039820237
    smooth = smooth * y - 0.007265894815707072
    smooth = smooth * y + 0.03190494507303765
    smooth = smooth * y - 0.00882381122234846
    return (0.01104648533310822 if u == 0.0 else smooth)


def first_d6_m4_constants() -> Constants:
    return ()


def first_d6_m4(s: float, p: Constants) -> float:
    """The derivative of k_{6,4} in t. Peak error 1.5 units of 2⁻⁵²."""
    u = 0.25 * s
    y = 1.0 - sqrt(u)
    smooth = -2.0618401724578433e-06
    smooth = smooth * y + 1.8448683892101983e-05
    smooth = smooth * y - 7.674866409020442e-05
    smooth = smooth * y + 0.00019716973041407433
    smooth = smooth * y - 0.0003491983643723771
    smooth = smooth * y + 0.00045201600620208644
    smooth = smooth * y - 0.00044108916146260883
    smooth = smooth * y + 0.0003322103679392216
    smooth = smooth * y - 0.00019256243450424944
    smooth = smooth * y + 9.097663891815885e-05
    smooth = smooth * y - 2.582796422836459e-05
    smooth = smooth * y + 2.0541275719176144e-05
    smooth = smooth * y + 2.3421000289089013e-05
    smooth = smooth * y + 5.364563968348049e-05
    smooth = smooth * y + 0.00011241070236228674
    smooth = smooth * y + 0.000236305429081435
    smooth = smooth * y + 0.0004952070657446219
    smooth = smooth * y + 0.001033900588539763
    smooth = smooth * y + 0.0021424639579068357
    smooth = smooth * y + 0.004343288860397385
    smooth = smooth * y + 0.007976236268259454
    return (0.016440753786518908 if u == 0.0 else smooth)


def laplacian_d6_m4_constants() -> Constants:
    return ()


def laplacian_d6_m4(s: float, p: Constants) -> float:
    """The Laplace–Beltrami image of k_{6,4}. Peak error 1.2 units of 2⁻⁵²."""
    u = 0.25 * s
    y = 1.0 - sqrt(u)
    smooth = -1.912333981059546e-05
    smooth = smooth * y + 0.00017327711162245653
    smooth = smooth * y - 0.0007434824459564348
    smooth = smooth * y + 0.0019884434153743503
    smooth = smooth * y - 0.003701174884260626
    smooth = smooth * y + 0.005071957973394567
    smooth = smooth * y - 0.0052930567638212024
    smooth = smooth * y + 0.004284496884332578
    smooth = smooth * y - 0.0027311874294310423
    smooth = smooth * y + 0.0013610686987428897
    smooth = smooth * y - 0.0005606826523138467
    smooth = smooth * y + 0.0001348610431966369
    smooth = smooth * y - 0.00011141281341200965
    smooth = smooth * y - 0.00013374773081906814
    smooth = smooth * y - 0.00028656542803044954
    smooth = smooth * y - 0.0005737392832965465
    smooth = smooth * y - 0.001138626002470876
    smooth = smooth * y - 0.0021641439166709886
    smooth = smooth * y - 0.0034450209896985506
    smooth = smooth * y + 0.0008511054848104061
    smooth = smooth * y + 0.12912170334241016
    smooth = smooth * y - 0.03988118134129727
    return (-0.08220376893259454 if u == 0.0 else -smooth)


def value_d7_m1_constants() -> Constants:
    return ()


def value_d7_m1(s: float, p: Constants) -> float:
    """k_{7,1} at the squared chord s in [0, 4]. Peak error 1.5 units of 2⁻⁵²."""
    u = 0.25 * s
    plain = -0.5733333333333334
    plain = plain * u + 0.1
    plain = plain * u + 0.016666666666666666
    return (1e999 if u == 0.0 else plain / (u * u) - 0.2 * log(u))


def first_d7_m1_constants() -> Constants:
    return ()


def first_d7_m1(s: float, p: Constants) -> float:
    """The derivative of k_{7,1} in t. Peak error 1.2 units of 2⁻⁵²."""
    u = 0.25 * s
    plain = 0.1
    plain = plain * u + 0.05
    plain = plain * u + 0.016666666666666666
    u2 = u * u
    return (1e999 if u == 0.0 else plain / (u * u2))


def laplacian_d7_m1_constants() -> Constants:
    return ()


def laplacian_d7_m1(s: float, p: Constants) -> float:
    """The Laplace–Beltrami image of k_{7,1}. Peak error 0.0 units of 2⁻⁵²."""
    return 0.0 * s + 1.0


def value_d7_m2_constants() -> Constants:
    return ()


def value_d7_m2(s: float, p: Constants) -> float:
    """k_{7,2} at the squared chord s in [0, 4]. Peak error 1.1 units of 2⁻⁵²."""
    u = 0.25 * s
    plain = -9.96977353358157e-06
    plain = plain * u - 0.0012784764448904274
    plain = plain * u - 0.009830668980031954
    plain = plain * u - 0.019686766257013443
    plain = plain * u - 0.013290507756776739
    plain = plain * u - 0.002591350778150513
    plain = plain * u + 0.0003548126572802539
    plain = plain * u - 0.001130838938558828
    plain = plain * u - 0.006666928896022536
    plain = plain * u - 0.036666667505904894
    plain = plain * u - 0.0484000000003264
    plain = plain * u + 0.016666666666666666
    logarithmic = 0.00035335094110910633
    logarithmic = logarithmic * u + 0.005108718494423995
    logarithmic = logarithmic * u + 0.02073127674256178
    logarithmic = logarithmic * u + 0.03852212388071174
    logarithmic = logarithmic * u + 0.045959650204637464
    logarithmic = logarithmic * u + 0.046506603398831434
    logarithmic = logarithmic * u + 0.04666173096617395
    logarithmic = logarithmic * u + 0.04999994989854333
    logarithmic = logarithmic * u + 0.06666666654543399
    logarithmic = logarithmic * u - 0.08333333333336644
    return (1e999 if u == 0.0 else logarithmic * log(u) + plain / u)


def first_d7_m2_constants() -> Constants:
    return ()


def first_d7_m2(s: float, p: Constants) -> float:
    """The derivative of k_{7,2} in t. Peak error 2.6 units of 2⁻⁵²."""
    u = 0.25 * s
    plain = 0.0007433592723931285
    plain = plain * u + 0.01337739586246185
    plain = plain * u + 0.04917044297472335
    plain = plain * u + 0.05355744496653187
    plain = plain * u + 0.008998769320984876
    plain = plain * u - 0.02038588653044773
    plain = plain * u - 0.024369089808930954
    plain = plain * u - 0.021648157836221142
    plain = plain * u - 0.01833316740828444
    plain = plain * u - 0.014999999702112361
    plain = plain * u + 0.041666666666679314
    plain = plain * u + 0.008333333333333333
    logarithmic = -0.00015582151384237398
    logarithmic = logarithmic * u - 0.0052201470560653525
    logarithmic = logarithmic * u - 0.035779544118265845
    logarithmic = logarithmic * u - 0.09258220684011752
    logarithmic = logarithmic * u - 0.12521079714616795
    logarithmic = logarithmic * u - 0.11670777133211868
    logarithmic = logarithmic * u - 0.09314205238566398
    logarithmic = logarithmic * u - 0.06999574107474674
    logarithmic = logarithmic * u - 0.04999997085364233
    logarithmic = logarithmic * u - 0.033333333295126694
    return (1e999 if u == 0.0 else logarithmic * log(u) + plain / (u * u))


def laplacian_d7_m2_constants() -> Constants:
    return ()


def laplacian_d7_m2(s: float, p: Constants) -> float:
    """The Laplace–Beltrami image of k_{7,2}. Peak error 1.5 units of 2⁻⁵²."""
    u = 0.25 * s
    plain = -0.5733333333333334
    plain = plain * u + 0.1
    plain = plain * u + 0.016666666666666666
    return (-1e999 if u == 0.0 else 0.2 * log(u) - plain / (u * u))


def value_d7_m3_constants() -> Constants:
    return ()


def value_d7_m3(s: float, p: Constants) -> float:
    """k_{7,3} at the squared chord s in [0, 4]. Peak error 1.6 units of 2⁻⁵²."""
    u = 0.25 * s
    plain = -2.168266190328688e-05
    plain = plain * u - 0.0003727616217207697
    plain = plain * u - 0.0013602269859622732
    plain = plain * u - 0.0017454060673733518
    plain = plain * u - 0.0012072493421296663
    plain = plain * u - 0.0010169986506506625
    plain = plain * u - 0.0014438082406345474
    plain = plain * u - 0.002641968062156849
    plain = plain * u - 0.006580556165490207
    plain = plain * u - 0.03479259259304517
    plain = plain * u + 0.025271577117220174
    logarithmic = 4.589709724887065e-06
    logarithmic = logarithmic * u + 0.00014746408585308257
    logarithmic = logarithmic * u + 0.0009902621680669065
    logarithmic = logarithmic * u + 0.0026523705981936095
    logarithmic = logarithmic * u + 0.004148024707031325
    logarithmic = logarithmic * u + 0.005203324492627195
    logarithmic = logarithmic * u + 0.006387316442009784
    logarithmic = logarithmic * u + 0.008333309064827274
    logarithmic = logarithmic * u + 0.012499999904414734
    logarithmic = logarithmic * u + 0.02777777777772761
    logarithmic = logarithmic * u - 0.008333333333333333
    return (1e999 if u == 0.0 else plain + logarithmic * log(u))


def first_d7_m3_constants() -> Constants:
    return ()


def first_d7_m3(s: float, p: Constants) -> float:
    """The derivative of k_{7,3} in t. Peak error 1.4 units of 2⁻⁵²."""
    u = 0.25 * s
    plain = 2.599598599419217e-06
    plain = plain * u + 0.0003379247350878773
    plain = plain * u + 0.0026382121326833123
    plain = plain * u + 0.005405750112426356
    plain = plain * u + 0.003834248694016059
    plain = plain * u + 0.0008929397391936438
    plain = plain * u - 0.0001777953513518434
    plain = plain * u - 0.00031290782366449194
    plain = plain * u - 0.0002038190227604147
    plain = plain * u + 0.00033055577948584307
    plain = plain * u + 0.003507407407494638
    plain = plain * u + 0.004166666666666667
    logarithmic = -9.31131079422544e-05
    logarithmic = logarithmic * u - 0.0013621078220858406
    logarithmic = logarithmic * u - 0.005603853750210095
    logarithmic = logarithmic * u - 0.010584173581027314
    logarithmic = logarithmic * u - 0.01283322968336845
    logarithmic = logarithmic * u - 0.013052880696686671
    logarithmic = logarithmic * u - 0.012776465580324551
    logarithmic = logarithmic * u - 0.012499986647064042
    logarithmic = logarithmic * u - 0.012499999967646353
    logarithmic = logarithmic * u - 0.013888888888880038
    return (1e999 if u == 0.0 else logarithmic * log(u) + plain / u)


def laplacian_d7_m3_constants() -> Constants:
    return ()


def laplacian_d7_m3(s: float, p: Constants) -> float:
    """The Laplace–Beltrami image of k_{7,3}. Peak error 1.2 units of 2⁻⁵²."""
    u = 0.25 * s
    plain = -9.96977353358157e-06
    plain = plain * u - 0.0012784764448904274
    plain = plain * u - 0.009830668980031954
    plain = plain * u - 0.019686766257013443
    plain = plain * u - 0.013290507756776739
    plain = plain * u - 0.002591350778150513
    plain = plain * u + 0.0003548126572802539
    plain = plain * u - 0.001130838938558828
    plain = plain * u - 0.006666928896022536
    plain = plain * u - 0.036666667505904894
    plain = plain * u - 0.0484000000003264
    plain = plain * u + 0.016666666666666666
    logarithmic = 0.00035335094110910633
    logarithmic = logarithmic * u + 0.005108718494423995
    logarithmic = logarithmic * u + 0.02073127674256178
    logarithmic = logarithmic * u + 0.03852212388071174
    logarithmic = logarithmic * u + 0.045959650204637464
    logarithmic = logarithmic * u + 0.046506603398831434
    logarithmic = logarithmic * u + 0.04666173096617395
    logarithmic = logarithmic * u + 0.04999994989854333
    logarithmic = logarithmic * u + 0.06666666654543399
    logarithmic = logarithmic * u - 0.08333333333336644
    return (-1e999 if u == 0.0 else -logarithmic * log(u) - plain / u)


def value_d7_m4_constants() -> Constants:
    return ()


def value_d7_m4(s: float, p: Constants) -> float:
    """k_{7,4} at the squared chord s in [0, 4]. Peak error 1.3 units of 2⁻⁵²."""
    u = 0.25 * s
    plain = 5.332792239242171e-07
    plain = plain * u + 7.195090912822146e-05
    plain = plain * u + 0.0005804447975072492
    plain = plain * u + 0.001217651086966638
    plain = plain * u + 0.0008392732620698531
    plain = plain * u + 9.587236673269103e-05
    plain = plain * u - 0.00019607068924214964
    plain = plain * u - 0.00028056683527102075
    plain = plain * u - 0.00044822029363254806
    plain = plain * u - 0.0012743756742263415
    plain = plain * u - 0.012127562742738851
    plain = plain * u + 0.006661213185019681
    logarithmic = -1.966854381213407e-05
    logarithmic = logarithmic * u - 0.00029578651291353237
    logarithmic = logarithmic * u - 0.0012428338817465274
    logarithmic = logarithmic * u - 0.0023597247936366955
    logarithmic = logarithmic * u - 0.0028017319927274064
    logarithmic = logarithmic * u - 0.002717453337030293
    logarithmic = logarithmic * u - 0.002476427667722695
    logarithmic = logarithmic * u - 0.002129624908180013
    logarithmic = logarithmic * u - 0.0013888888761727472
    logarithmic = logarithmic * u + 0.002777777777781711
    return plain + logarithmic * u * log(u)


def first_d7_m4_constants() -> Constants:
    return ()


def first_d7_m4(s: float, p: Constants) -> float:
    """The derivative of k_{7,4} in t. Peak error 5.1 units of 2⁻⁵²."""
    u = 0.25 * s
    plain = -2.076221003080148e-06
    plain = plain * u - 0.00028668517895050666
    plain = plain * u - 0.0023463868635755342
    plain = plain * u - 0.004868236966453203
    plain = plain * u - 0.002883495093492499
    plain = plain * u + 0.0006678201409960215
    plain = plain * u + 0.0019161988601673788
    plain = plain * u + 0.0019378653147479402
    plain = plain * u + 0.0018027145992529007
    plain = plain * u + 0.0017371809332969027
    plain = plain * u + 0.0019688202048217906
    plain = plain * u + 0.004674892482499657
    logarithmic = 7.80044147039804e-05
    logarithmic = logarithmic * u + 0.0011896928191966183
    logarithmic = logarithmic * u + 0.00500977595740939
    logarithmic = logarithmic * u + 0.00928059675647509
    logarithmic = logarithmic * u + 0.010258781802448198
    logarithmic = logarithmic * u + 0.008786617024191284
    logarithmic = logarithmic * u + 0.006822774307810551
    logarithmic = logarithmic * u + 0.004953671029971923
    logarithmic = logarithmic * u + 0.0031944443401575834
    logarithmic = logarithmic * u + 0.0013888888888445832
    logarithmic = logarithmic * u - 0.001388888888888889
    return (1e999 if u == 0.0 else plain + logarithmic * log(u))


def laplacian_d7_m4_constants() -> Constants:
    return ()


def laplacian_d7_m4(s: float, p: Constants) -> float:
    """The Laplace–Beltrami image of k_{7,4}. Peak error 1.7 units of 2⁻⁵²."""
    u = 0.25 * s
    plain = -2.168266190328688e-05
    plain = plain * u - 0.0003727616217207697
    plain = plain * u - 0.0013602269859622732
    plain = plain * u - 0.0017454060673733518
    plain = plain * u - 0.0012072493421296663
    plain = plain * u - 0.0010169986506506625
    plain = plain * u - 0.0014438082406345474
    plain = plain * u - 0.002641968062156849
    plain = plain * u - 0.006580556165490207
    plain = plain * u - 0.03479259259304517
    plain = plain * u + 0.025271577117220174
    logarithmic = 4.589709724887065e-06
    logarithmic = logarithmic * u + 0.00014746408585308257
    logarithmic = logarithmic * u + 0.0009902621680669065
    logarithmic = logarithmic * u + 0.0026523705981936095
    logarithmic = logarithmic * u + 0.004148024707031325
    logarithmic = logarithmic * u + 0.005203324492627195
    logarithmic = logarithmic * u + 0.006387316442009784
    logarithmic = logarithmic * u + 0.008333309064827274
    logarithmic = logarithmic * u + 0.012499999904414734
    logarithmic = logarithmic * u + 0.02777777777772761
    logarithmic = logarithmic * u - 0.008333333333333333
    return (-1e999 if u == 0.0 else -plain - logarithmic * log(u))


def value_d8_m1_constants() -> Constants:
    return ()


def value_d8_m1(s: float, p: Constants) -> float:
    """k_{8,1} at the squared chord s in [0, 4]. Peak error 2.2 units of 2⁻⁵²."""
    u = 0.25 * s
    y = 1.0 - sqrt(u)
    singular = 0.24160197411676207
    singular = singular * u + 0.03579288505066013
    singular = singular * u + 0.006135923151542565
    smooth = 7.386741009467242e-05
    smooth = smooth * y - 0.0003936879615155228
    smooth = smooth * y + 0.001026821953557242
    smooth = smooth * y - 0.0016326702938829084
    smooth = smooth * y + 0.0018084242837071109
    smooth = smooth * y - 0.0013890303140128989
    smooth = smooth * y + 0.0008743271463569614
    smooth = smooth * y - 0.00025570356820793933
    smooth = smooth * y + 0.000324699409117144
    smooth = smooth * y + 0.00039488084718742434
    smooth = smooth * y + 0.0008791237268023096
    smooth = smooth * y + 0.0018331346897426759
    smooth = smooth * y + 0.003939752844399309
    smooth = smooth * y + 0.008773342752548643
    smooth = smooth * y + 0.02072870021676026
    smooth = smooth * y + 0.054776471478350776
    smooth = smooth * y + 0.19176832640213362
    smooth = smooth * y - 0.6918641156522981
    root_u = sqrt(u)
    return (1e999 if u == 0.0 else smooth + singular / (root_u * u * u))


def first_d8_m1_constants() -> Constants:
    return ()


def first_d8_m1(s: float, p: Constants) -> float:
    """The derivative of k_{8,1} in t. Peak error 2.8 units of 2⁻⁵²."""
    u = 0.25 * s
    y = 1.0 - sqrt(u)
    singular = 0.11073423243052502
    singular = singular * u + 0.06040049352757758
    singular = singular * u + 0.0268446637879957
    singular = singular * u + 0.007669903939428206
    smooth = -0.0001586642515642365
    smooth = smooth * y + 0.0006287657575624191
    smooth = smooth * y - 0.0012846831236100675
    smooth = smooth * y + 0.0015400563755448705
    smooth = smooth * y - 0.0013620705701670086
    smooth = smooth * y + 0.0006914705036243908
    smooth = smooth * y - 0.0005076113387526187
    smooth = smooth * y - 0.00020021564517374508
    smooth = smooth * y - 0.0005905755094959716
    smooth = smooth * y - 0.0010280595022121603
    smooth = smooth * y - 0.0018797636314463668
    smooth = smooth * y - 0.0034086858229748704
    smooth = smooth * y - 0.0061594296970665765
    smooth = smooth * y - 0.011084043633843686
    smooth = smooth * y - 0.019857390014073974
    smooth = smooth * y - 0.03540391508478142
    smooth = smooth * y - 0.06279215082838366
    root_u = sqrt(u)
    u2 = u * u
    return (1e999 if u == 0.0 else smooth + singular / (root_u * u * u2))


def laplacian_d8_m1_constants() -> Constants:
    return ()


def laplacian_d8_m1(s: float, p: Constants) -> float:
    """The Laplace–Beltrami image of k_{8,1}. Peak error 0.0 units of 2⁻⁵²."""
    return 0.0 * s + 1.0


def value_d8_m2_constants() -> Constants:
    return ()


def value_d8_m2(s: float, p: Constants) -> float:
    """k_{8,2} at the squared chord s in [0, 4]. Peak error 2.4 units of 2⁻⁵²."""
    u = 0.25 * s
    y = 1.0 - sqrt(u)
    singular = 0.06340453923261921 * u + 0.00409061543436171
    smooth = 1.1391760569967549e-05
    smooth = smooth * y - 7.392892161941968e-05
    smooth = smooth * y + 0.0002304030769495032
    smooth = smooth * y - 0.0004421638244913762
    smooth = smooth * y + 0.0005864093515313335
    smooth = smooth * y - 0.0005575292492768315
    smooth = smooth * y + 0.0004047085253060591
    smooth = smooth * y - 0.00020435770674752328
    smooth = smooth * y + 0.00011245704460629073
    smooth = smooth * y + 2.4024148603177048e-05
    smooth = smooth * y + 0.00011989634314856085
    smooth = smooth * y + 0.0002525254676816845
    smooth = smooth * y + 0.0005827291111641903
    smooth = smooth * y + 0.0013882479165270266
    smooth = smooth * y + 0.003495008257108502
    smooth = smooth * y + 0.009622286996911762
    smooth = smooth * y + 0.031363937473873144
    smooth = smooth * y + 0.15765694779762543
    smooth = smooth * y - 0.16449949603004893
    root_u = sqrt(u)
    return (1e999 if u == 0.0 else smooth + singular / (root_u * u))


def first_d8_m2_constants() -> Constants:
    return ()


def first_d8_m2(s: float, p: Constants) -> float:
    """The derivative of k_{8,2} in t. Peak error 2.3 units of 2⁻⁵²."""
    u = 0.25 * s
    y = 1.0 - sqrt(u)
    singular = 0.06932740948450872
    singular = singular * u + 0.01585113480815413
    singular = singular * u + 0.0030679615757712823
    smooth = -2.7018373595614102e-05
    smooth = smooth * y + 0.0001403494889082237
    smooth = smooth * y - 0.00035670842552973294
    smooth = smooth * y + 0.0005512452946169075
    smooth = smooth * y - 0.0005928139460316593
    smooth = smooth * y + 0.00043981275102583694
    smooth = smooth * y - 0.00026878289980358886
    smooth = smooth * y + 7.27030644480817e-05
    smooth = smooth * y - 9.658259394156355e-05
    smooth = smooth * y - 0.00011562879523242926
    smooth = smooth * y - 0.0002409114993477416
    smooth = smooth * y - 0.0004662049867399535
    smooth = smooth * y - 0.00091029144178155
    smooth = smooth * y - 0.0017841544207609977
    smooth = smooth * y - 0.003519481045322901
    smooth = smooth * y - 0.007014488530412394
    smooth = smooth * y - 0.014231203798412443
    smooth = smooth * y - 0.02991317253510079
    root_u = sqrt(u)
    return (1e999 if u == 0.0 else smooth + singular / (root_u * u * u))


def laplacian_d8_m2_constants() -> Constants:
    return ()


def laplacian_d8_m2(s: float, p: Constants) -> float:
    """The Laplace–Beltrami image of k_{8,2}. Peak error 1.9 units of 2⁻⁵²."""
    u = 0.25 * s
    y = 1.0 - sqrt(u)
    singular = 0.24160197411676207
    singular = singular * u + 0.03579288505066013
    singular = singular * u + 0.006135923151542565
    smooth = 7.386741009467242e-05
    smooth = smooth * y - 0.0003936879615155228
    smooth = smooth * y + 0.001026821953557242
    smooth = smooth * y - 0.0016326702938829084
    smooth = smooth * y + 0.0018084242837071109
    smooth = smooth * y - 0.0013890303140128989
    smooth = smooth * y + 0.0008743271463569614
    smooth = smooth * y - 0.00025570356820793933
    smooth = smooth * y + 0.000324699409117144
    smooth = smooth * y + 0.00039488084718742434
    smooth = smooth * y + 0.0008791237268023096
    smooth = smooth * y + 0.0018331346897426759
    smooth = smooth * y + 0.003939752844399309
    smooth = smooth * y + 0.008773342752548643
    smooth = smooth * y + 0.02072870021676026
    smooth = smooth * y + 0.054776471478350776
    smooth = smooth * y + 0.19176832640213362
    smooth = smooth * y - 0.6918641156522981
    root_u = sqrt(u)
    return (-1e999 if u == 0.0 else -smooth - singular / (root_u * u * u))


def value_d8_m3_constants() -> Constants:
    return ()


def value_d8_m3(s: float, p: Constants) -> float:
    """k_{8,3} at the squared chord s in [0, 4]. Peak error 1.6 units of 2⁻⁵²."""
    u = 0.25 * s
    y = 1.0 - sqrt(u)
    smooth = -7.45254381142374e-06
    smooth = smooth * y + 6.5242369989861e-05
    smooth = smooth * y - 0.00027057550656325635
    smooth = smooth * y + 0.0006993889297955591
    smooth = smooth * y - 0.0012579966663116419
    smooth = smooth * y + 0.0016654475753837081
    smooth = smooth * y - 0.0016788037085925188
    smooth = smooth * y + 0.0013120000776131273
    smooth = smooth * y - 0.0008076647794203419
    smooth = smooth * y + 0.0003878156787951519
    smooth = smooth * y - 0.00015532160003385424
    smooth = smooth * y + 3.384215094474285e-05
    smooth = smooth * y - 3.2350067341783314e-05
    smooth = smooth * y - 4.029808704870774e-05
    smooth = smooth * y - 8.147931916128942e-05
    smooth = smooth * y - 0.000153757247124081
    smooth = smooth * y - 0.0002800711652464247
    smooth = smooth * y - 0.00045469188606559325
    smooth = smooth * y - 0.00040316797511130947
    smooth = smooth * y + 0.0025680878217063316
    smooth = smooth * y + 0.051340436773105506
    smooth = smooth * y - 0.02208538256748519
    return (1e999 if u == 0.0 else smooth + 0.00409061543436171 / sqrt(u))


def first_d8_m3_constants() -> Constants:
    return ()


def first_d8_m3(s: float, p: Constants) -> float:
    """The derivative of k_{8,3} in t. Peak error 1.3 units of 2⁻⁵²."""
    u = 0.25 * s
    y = 1.0 - sqrt(u)
    singular = 0.012442288612853052 * u + 0.0010226538585904276
    smooth = 2.3719670813660307e-05
    smooth = smooth * y - 0.00017930272723228508
    smooth = smooth * y + 0.0006430130064156197
    smooth = smooth * y - 0.0014318337728372228
    smooth = smooth * y + 0.0022093009906479937
    smooth = smooth * y - 0.002492147412208319
    smooth = smooth * y + 0.0021275790656810636
    smooth = smooth * y - 0.0013915458198703022
    smooth = smooth * y + 0.000717178218981301
    smooth = smooth * y - 0.000271928843450258
    smooth = smooth * y + 0.00010724605536038171
    smooth = smooth * y + 1.456357836374727e-05
    smooth = smooth * y + 6.731733052586713e-05
    smooth = smooth * y + 0.00011196028745711674
    smooth = smooth * y + 0.00019695431470647876
    smooth = smooth * y + 0.0003390312480979099
    smooth = smooth * y + 0.0005697100532681555
    smooth = smooth * y + 0.0009197965343272389
    smooth = smooth * y + 0.0013744885118605339
    smooth = smooth * y + 0.0016768644912573418
    smooth = smooth * y + 0.0003928205804233798
    root_u = sqrt(u)
    return (1e999 if u == 0.0 else smooth + singular / (root_u * u))


def laplacian_d8_m3_constants() -> Constants:
    return ()


def laplacian_d8_m3(s: float, p: Constants) -> float:
    """The Laplace–Beltrami image of k_{8,3}. Peak error 2.2 units of 2⁻⁵²."""
    u = 0.25 * s
    y = 1.0 - sqrt(u)
    singular = 0.06340453923261921 * u + 0.00409061543436171
    smooth = 1.1391760569967549e-05
    smooth = smooth * y - 7.392892161941968e-05
    smooth = smooth * y + 0.0002304030769495032
    smooth = smooth * y - 0.0004421638244913762
    smooth = smooth * y + 0.0005864093515313335
    smooth = smooth * y - 0.0005575292492768315
    smooth = smooth * y + 0.0004047085253060591
    smooth = smooth * y - 0.00020435770674752328
    smooth = smooth * y + 0.00011245704460629073
    smooth = smooth * y + 2.4024148603177048e-05
    smooth = smooth * y + 0.00011989634314856085
    smooth = smooth * y + 0.0002525254676816845
    smooth = smooth * y + 0.0005827291111641903
    smooth = smooth * y + 0.0013882479165270266
    smooth = smooth * y + 0.003495008257108502
    smooth = smooth * y + 0.009622286996911762
    smooth = smooth * y + 0.031363937473873144
    smooth = smooth * y + 0.15765694779762543
    smooth = smooth * y - 0.16449949603004893
    root_u = sqrt(u)
    return (-1e999 if u == 0.0 else -smooth - singular / (root_u * u))


def value_d8_m4_constants() -> Constants:
    return ()


def value_d8_m4(s: float, p: Constants) -> float:
    """k_{8,4} at the squared chord s in [0, 4]. Peak error 1.9 units of 2⁻⁵²."""
    u = 0.25 * s
    y = 1.0 - sqrt(u)
    smooth = -7.537325535696702e-07
    smooth = smooth * y + 6.38908132713791e-06
    smooth = smooth * y - 2.5709695530866013e-05
    smooth = smooth * y + 6.432778548093534e-05
    smooth = smooth * y - 0.00011169281740487268
    smooth = smooth * y + 0.00014202728218378575
    smooth = smooth * y - 0.0001369163098091535
    smooth = smooth * y + 0.00010133613388768144
    smooth = smooth * y - 5.920731945144224e-05
    smooth = smooth * y + 2.548535300888588e-05
    smooth = smooth * y - 1.1608808356836065e-05
    smooth = smooth * y - 2.3492296619569505e-06
    smooth = smooth * y - 1.1315123449836565e-05
    smooth = smooth * y - 2.3933686744879042e-05
    smooth = smooth * y - 5.442208728701764e-05
    smooth = smooth * y - 0.00012583747431298042
    smooth = smooth * y - 0.000297776465088323
    smooth = smooth * y - 0.00071210519996722
    smooth = smooth * y - 0.0014640250769420737
    smooth = smooth * y + 0.010282724076070721
    smooth = smooth * y - 0.0029374399659041314
    return (0.004647196719493988 if u == 0.0 else smooth)


def first_d8_m4_constants() -> Constants:
    return ()


def first_d8_m4(s: float, p: Constants) -> float:
    """The derivative of k_{8,4} in t. Peak error 0.9 units of 2⁻⁵²."""
    u = 0.25 * s
    y = 1.0 - sqrt(u)
    smooth = 1.3699784325978586e-06
    smooth = smooth * y - 1.1894933153310916e-05
    smooth = smooth * y + 4.9023431459083625e-05
    smooth = smooth * y - 0.0001259910126471165
    smooth = smooth * y + 0.00022541014695201945
    smooth = smooth * y - 0.00029679156905826007
    smooth = smooth * y + 0.0002975679521237894
    smooth = smooth * y - 0.00023112030170981053
    smooth = smooth * y + 0.0001415612567635673
    smooth = smooth * y - 6.719821657788519e-05
    smooth = smooth * y + 2.734420865965038e-05
    smooth = smooth * y - 4.7290070154174726e-06
    smooth = smooth * y + 7.6563715165666e-06
    smooth = smooth * y + 1.1178835644534672e-05
    smooth = smooth * y + 2.2578398015643792e-05
    smooth = smooth * y + 4.409224280278333e-05
    smooth = smooth * y + 8.612774780602073e-05
    smooth = smooth * y + 0.00016774608421725345
    smooth = smooth * y + 0.0003250439178323621
    smooth = smooth * y + 0.0006228203404826739
    smooth = smooth * y + 0.0011568992414982466
    smooth = smooth * y + 0.001888911779957355
    return (1e999 if u == 0.0 else smooth + 0.000681769239060285 / sqrt(u))


def laplacian_d8_m4_constants() -> Constants:
    return ()


def laplacian_d8_m4(s: float, p: Constants) -> float:
    """The Laplace–Beltrami image of k_{8,4}. Peak error 1.8 units of 2⁻⁵²."""
    u = 0.25 * s
    y = 1.0 - sqrt(u)
    smooth = -7.45254381142374e-06
    smooth = smooth * y + 6.5242369989861e-05
    smooth = smooth * y - 0.00027057550656325635
    smooth = smooth * y + 0.0006993889297955591
    smooth = smooth * y - 0.0012579966663116419
    smooth = smooth * y + 0.0016654475753837081
    smooth = smooth * y - 0.0016788037085925188
    smooth = smooth * y + 0.0013120000776131273
    smooth = smooth * y - 0.0008076647794203419
    smooth = smooth * y + 0.0003878156787951519
    smooth = smooth * y - 0.00015532160003385424
    smooth = smooth * y + 3.384215094474285e-05
    smooth = smooth * y - 3.2350067341783314e-05
    smooth = smooth * y - 4.029808704870774e-05
    smooth = smooth * y - 8.147931916128942e-05
    smooth = smooth * y - 0.000153757247124081
    smooth = smooth * y - 0.0002800711652464247
    smooth = smooth * y - 0.00045469188606559325
    smooth = smooth * y - 0.00040316797511130947
    smooth = smooth * y + 0.0025680878217063316
    smooth = smooth * y + 0.051340436773105506
    smooth = smooth * y - 0.02208538256748519
    return (-1e999 if u == 0.0 else -smooth - 0.00409061543436171 / sqrt(u))


def value_d9_m1_constants() -> Constants:
    return ()


def value_d9_m1(s: float, p: Constants) -> float:
    """k_{9,1} at the squared chord s in [0, 4]. Peak error 2.0 units of 2⁻⁵²."""
    u = 0.25 * s
    plain = -0.45850340136054424
    plain = plain * u + 0.07142857142857142
    plain = plain * u + 0.014285714285714285
    plain = plain * u + 0.002380952380952381
    u2 = u * u
    return (1e999 if u == 0.0 else plain / (u * u2) - 0.14285714285714285 * log(u))


def first_d9_m1_constants() -> Constants:
    return ()


def first_d9_m1(s: float, p: Constants) -> float:
    """The derivative of k_{9,1} in t. Peak error 1.4 units of 2⁻⁵²."""
    u = 0.25 * s
    plain = 0.07142857142857142
    plain = plain * u + 0.03571428571428571
    plain = plain * u + 0.014285714285714285
    plain = plain * u + 0.0035714285714285713
    u2 = u * u
    return (1e999 if u == 0.0 else plain / (u2 * u2))


def laplacian_d9_m1_constants() -> Constants:
    return ()


def laplacian_d9_m1(s: float, p: Constants) -> float:
    """The Laplace–Beltrami image of k_{9,1}. Peak error 0.0 units of 2⁻⁵²."""
    return 0.0 * s + 1.0


def value_d11_m1_constants() -> Constants:
    return ()


def value_d11_m1(s: float, p: Constants) -> float:
    """k_{11,1} at the squared chord s in [0, 4]. Peak error 2.5 units of 2⁻⁵²."""
    u = 0.25 * s
    plain = -0.38483245149911816
    plain = plain * u + 0.05555555555555555
    plain = plain * u + 0.011904761904761904
    plain = plain * u + 0.0026455026455026454
    plain = plain * u + 0.0003968253968253968
    u2 = u * u
    return (1e999 if u == 0.0 else plain / (u2 * u2) - 0.1111111111111111 * log(u))


def first_d11_m1_constants() -> Constants:
    return ()


def first_d11_m1(s: float, p: Constants) -> float:
    """The derivative of k_{11,1} in t. Peak error 2.2 units of 2⁻⁵²."""
    u = 0.25 * s
    plain = 0.05555555555555555
    plain = plain * u + 0.027777777777777776
    plain = plain * u + 0.011904761904761904
    plain = plain * u + 0.003968253968253968
    plain = plain * u + 0.0007936507936507937
    u2 = u * u
    return (1e999 if u == 0.0 else plain / (u * u2 * u2))


def laplacian_d11_m1_constants() -> Constants:
    return ()


def laplacian_d11_m1(s: float, p: Constants) -> float:
    """The Laplace–Beltrami image of k_{11,1}. Peak error 0.0 units of 2⁻⁵²."""
    return 0.0 * s + 1.0
