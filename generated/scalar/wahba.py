"""Wahba.

Written by ``sphsym derive`` from derivations/wahba.py. Do not edit.

These are inlined into compiled loops, where division by zero does not raise and log(0) is finite. The p of
a function comes from the one whose name ends in _constants.
"""

from math import log, log1p, sqrt

Constants = tuple[float, ...]


def value_m1_constants() -> Constants:
    return ()


def value_m1(s: float, p: Constants) -> float:
    """The kernel, at the squared chord s in [0, 4]."""
    r = sqrt(s)
    logarithm = log1p(2.0 / r)
    w = 1.0 - r
    regular = w + 0.5 * logarithm * s
    return (1.0 if r == 0.0 else regular)


def first_m1_constants() -> Constants:
    return ()


def first_m1(s: float, p: Constants) -> float:
    """The first derivative in t, at the squared chord s in [0, 4]."""
    r = sqrt(s)
    logarithm = log(s)
    x = r - 0.5
    series = -4.808615639344022e-07
    series = series * x + 1.2022559726202264e-06
    series = series * x - 2.5294491412407544e-06
    series = series * x + 6.424000539556193e-06
    series = series * x - 1.6545598326085778e-05
    series = series * x + 4.215367896934647e-05
    series = series * x - 0.00010776884146940728
    series = series * x + 0.0002770689753895265
    series = series * x - 0.0007173852709248961
    series = series * x + 0.0018763582967471378
    series = series * x - 0.004983466660410077
    series = series * x + 0.01356799999194734
    series = series * x - 0.03861333333348626
    series = series * x + 0.12053333333347764
    series = series * x - 0.48799999999999855
    series = series * x - 0.7962907318741558
    series = series * x + 0.7418546340629225
    near = 0.5 * logarithm + series / r
    x_2 = logarithm - 0.75
    series_2 = -6.543651484601979e-12
    series_2 = series_2 * x_2 + 1.2649309577247244e-11
    series_2 = series_2 * x_2 + 2.7949519107588373e-10
    series_2 = series_2 * x_2 - 2.924215374222204e-10
    series_2 = series_2 * x_2 - 1.0922013433946684e-08
    series_2 = series_2 * x_2 + 3.223235344261284e-09
    series_2 = series_2 * x_2 + 4.0894394248127736e-07
    series_2 = series_2 * x_2 + 1.1350830034602703e-07
    series_2 = series_2 * x_2 - 1.4510566005443977e-05
    series_2 = series_2 * x_2 - 9.277891001391921e-06
    series_2 = series_2 * x_2 + 0.00047292171290183637
    series_2 = series_2 * x_2 + 0.00034920116708223676
    series_2 = series_2 * x_2 - 0.013051197813993658
    series_2 = series_2 * x_2 - 0.006874893999802671
    series_2 = series_2 * x_2 + 0.2369042127216016
    far = series_2 / s
    regular = (near if r < 1.0 else far)
    return (1e999 if r == 0.0 else regular)


def second_m1_constants() -> Constants:
    return ()


def second_m1(s: float, p: Constants) -> float:
    """The second derivative in t, at the squared chord s in [0, 4]."""
    r = sqrt(s)
    x = 0.5 * r + 1.0
    regular = 1.0 / (r * s * x * x)
    return (1e999 if r == 0.0 else regular)


def laplacian_m1_constants() -> Constants:
    return ()


def laplacian_m1(s: float, p: Constants) -> float:
    """The Laplace–Beltrami image, at the squared chord s in [0, 4]."""
    r = sqrt(s)
    logarithm = log(16.0 * s)
    x = r - 0.125
    series = -0.0003879714432868638
    series = series * x + 0.0009869902902802986
    series = series * x - 0.0025854189428234416
    series = series * x + 0.007175217127297466
    series = series * x - 0.021574114485789376
    series = series * x + 0.07489881094924154
    series = series * x - 0.3642596871828898
    series = series * x - 2.5241831320850148
    series = series * x + 2.0891274378238442
    series = series * x + 2.796544666755126
    series = series * x - 0.687913275851511
    near = series / r - logarithm * (-0.5 * s + 1.0)
    logarithm_2 = log(s)
    x_2 = 0.6875 + logarithm_2
    series_2 = -1.2471038953238964e-18
    series_2 = series_2 * x_2 - 8.496539720293247e-18
    series_2 = series_2 * x_2 + 6.279678525947534e-17
    series_2 = series_2 * x_2 + 7.420916271763117e-16
    series_2 = series_2 * x_2 - 7.323192031324864e-16
    series_2 = series_2 * x_2 - 3.968112908704223e-14
    series_2 = series_2 * x_2 - 1.017931597477527e-13
    series_2 = series_2 * x_2 + 1.5836018817970605e-12
    series_2 = series_2 * x_2 + 1.0237951947744279e-11
    series_2 = series_2 * x_2 - 4.399768722960989e-11
    series_2 = series_2 * x_2 - 6.338844439086292e-10
    series_2 = series_2 * x_2 + 2.771583083122124e-10
    series_2 = series_2 * x_2 + 3.143467367308821e-08
    series_2 = series_2 * x_2 + 6.581366605057262e-08
    series_2 = series_2 * x_2 - 1.353351439697101e-06
    series_2 = series_2 * x_2 - 5.714513173596473e-06
    series_2 = series_2 * x_2 + 5.420133375859816e-05
    series_2 = series_2 * x_2 + 0.0003174210194615276
    series_2 = series_2 * x_2 - 0.0022884608530130413
    series_2 = series_2 * x_2 - 0.013174433019906912
    series_2 = series_2 * x_2 + 0.13825341865330076
    series_2 = series_2 * x_2 + 0.010455138891736
    far = series_2 / r
    regular = (near if r < 0.25 else far)
    return (-1e999 if r == 0.0 else regular)


def cap_m1_constants() -> Constants:
    return ()


def cap_m1(s: float, p: Constants) -> float:
    """The integral over the cap about the centre, at the squared chord s in [0, 4]."""
    r = sqrt(s)
    logarithm = log(s)
    x = r - 0.5
    series = 8.662641496541076e-08
    series = series * x - 2.468023208501682e-07
    series = series * x + 6.297070317270401e-07
    series = series * x - 1.8584619265929663e-06
    series = series * x + 5.5996695551866485e-06
    series = series * x - 1.707598930247045e-05
    series = series * x + 5.329043307486725e-05
    series = series * x - 0.00017134928130018502
    series = series * x + 0.0005731719621040652
    series = series * x - 0.0020268097945584894
    series = series * x + 0.007800482150664114
    series = series * x - 0.03480575377175235
    series = series * x + 0.21833526350252783
    series = series * x + 1.1325781770790055
    series = series * x - 1.1458646078979704
    series = series * x + 2.315263778170103
    near = s * series - 0.39269908169872414 * logarithm * s * s
    x_2 = r - 1.5
    far = 3.598317389146198e-07
    far = far * x_2 - 7.620356152159894e-07
    far = far * x_2 + 1.3004907290553422e-06
    far = far * x_2 - 3.0204691117805925e-06
    far = far * x_2 + 7.399601074929717e-06
    far = far * x_2 - 1.8341437775024106e-05
    far = far * x_2 + 4.7351673619739464e-05
    far = far * x_2 - 0.00012788503120621605
    far = far * x_2 + 0.0003618651175723147
    far = far * x_2 - 0.0010754332658184822
    far = far * x_2 + 0.0033673594193962403
    far = far * x_2 - 0.011165454932654592
    far = far * x_2 + 0.03959009594900504
    far = far * x_2 - 0.15325034720263897
    far = far * x_2 + 0.6810128913951011
    far = far * x_2 + 4.271404495497724
    far = far * x_2 + 3.9942152537378757
    return (near if r < 1.0 else far)


def value_m2_constants() -> Constants:
    return ()


def value_m2(s: float, p: Constants) -> float:
    """The kernel, at the squared chord s in [0, 4]."""
    r = sqrt(s)
    logarithm = log(s)
    x = r - 0.5
    series = -4.0002297961749215e-08
    series = series * x + 1.073333667349278e-07
    series = series * x - 2.499826905762148e-07
    series = series * x + 6.892358312804668e-07
    series = series * x - 1.9350309256500723e-06
    series = series * x + 5.443037462872603e-06
    series = series * x - 1.5537385385052305e-05
    series = series * x + 4.521833113966758e-05
    series = series * x - 0.00013494858082851096
    series = series * x + 0.0004169143014472635
    series = series * x - 0.0013546666662076863
    series = series * x + 0.004767999999371616
    series = series * x - 0.019400000000011214
    series = series * x + 0.1113333333333446
    series = series * x + 0.5261090244528083
    series = series * x - 0.5688909755471919
    series = series * x + 0.0027568901761245044
    near = 0.5 + s * series + 0.25 * logarithm * s * (-0.75 * s + 1.0)
    x_2 = r - 1.5
    far = -4.292682146159073e-07
    far = far * x_2 + 7.399283384429336e-07
    far = far * x_2 - 8.027618829975836e-07
    far = far * x_2 + 1.4664136329022863e-06
    far = far * x_2 - 2.920233151509308e-06
    far = far * x_2 + 5.318228361472574e-06
    far = far * x_2 - 9.68506138979785e-06
    far = far * x_2 + 1.7817847069111393e-05
    far = far * x_2 - 3.268969356184903e-05
    far = far * x_2 + 5.916230612919577e-05
    far = far * x_2 - 0.00010354014221860317
    far = far * x_2 + 0.00016744460754788572
    far = far * x_2 - 0.0002184918695331034
    far = far * x_2 + 7.521851311232801e-05
    far = far * x_2 + 0.0010090995765229059
    far = far * x_2 - 0.005792318178046788
    far = far * x_2 + 0.02395975332273873
    far = far * x_2 - 0.0886442295134442
    far = far * x_2 + 0.3115819388932278
    return (near if r < 1.0 else far)


def first_m2_constants() -> Constants:
    return ()


def first_m2(s: float, p: Constants) -> float:
    """The first derivative in t, at the squared chord s in [0, 4]."""
    r = sqrt(s)
    logarithm = log(s)
    x = r - 0.5
    series = 6.041291184187241e-07
    series = series * x - 1.5336269120229692e-06
    series = series * x + 3.3033905282944426e-06
    series = series * x - 8.563302831603207e-06
    series = series * x + 2.2569196874976256e-05
    series = series * x - 5.9158130716472347e-05
    series = series * x + 0.00015652001205677154
    series = series * x - 0.0004197131591722466
    series = series * x + 0.0011460024426597605
    series = series * x - 0.0032124345356274687
    series = series * x + 0.009378133325666718
    series = series * x - 0.029311999990014072
    series = series * x + 0.10448000000018737
    series = series * x - 0.5178666666668456
    series = series * x - 1.8964360978112345
    series = series * x + 1.5555639021887684
    series = series * x - 0.12731829257865307
    near = series - 0.5 * logarithm * (-1.5 * s + 1.0)
    x_2 = logarithm - 0.75
    series_2 = -6.962642128499527e-12
    series_2 = series_2 * x_2 + 4.902755612423386e-11
    series_2 = series_2 * x_2 + 3.00732959547267e-10
    series_2 = series_2 * x_2 - 1.6954688941611345e-09
    series_2 = series_2 * x_2 - 1.1574265887375464e-08
    series_2 = series_2 * x_2 + 5.2960237974410786e-08
    series_2 = series_2 * x_2 + 4.137856175614108e-07
    series_2 = series_2 * x_2 - 1.559654862792831e-06
    series_2 = series_2 * x_2 - 1.3508633428023233e-05
    series_2 = series_2 * x_2 + 4.1898550239535146e-05
    series_2 = series_2 * x_2 + 0.0003875966870822901
    series_2 = series_2 * x_2 - 0.0009418928939011243
    series_2 = series_2 * x_2 - 0.008986041749096025
    series_2 = series_2 * x_2 + 0.013678906878989944
    series_2 = series_2 * x_2 + 0.13216645380009845
    far = series_2 / s
    regular = (near if r < 1.0 else far)
    return (1e999 if r == 0.0 else regular)


def second_m2_constants() -> Constants:
    return ()


def second_m2(s: float, p: Constants) -> float:
    """The second derivative in t, at the squared chord s in [0, 4]."""
    r = sqrt(s)
    logarithm = log(s)
    x = r - 0.5
    series = -1.3791144990238438e-06
    series = series * x + 3.287609624726215e-06
    series = series * x - 6.27819581855093e-06
    series = series * x + 1.5137377072909849e-05
    series = series * x - 3.7194126340744686e-05
    series = series * x + 8.932572277886104e-05
    series = series * x - 0.00021433228623346943
    series = series * x + 0.0005151093696246176
    series = series * x - 0.001239985707602272
    series = series * x + 0.0029948406182485113
    series = series * x - 0.007279294111010995
    series = series * x + 0.017903030772646548
    series = series * x - 0.04502528000233407
    series = series * x + 0.11842560000265176
    series = series * x - 0.34463999999995426
    series = series * x + 1.3446399999999623
    series = series * x + 3.0696721956224646
    series = series * x - 1.1591278043775346
    series = series * x - 0.1527819510943837
    near = series / s - 1.5 * logarithm
    x_2 = logarithm - 0.75
    series_2 = -2.3125569419284653e-11
    series_2 = series_2 * x_2 - 1.3549381156793626e-10
    series_2 = series_2 * x_2 + 7.379009039629873e-10
    series_2 = series_2 * x_2 + 5.104715309998717e-09
    series_2 = series_2 * x_2 - 2.1198257295810965e-08
    series_2 = series_2 * x_2 - 1.689737600216413e-07
    series_2 = series_2 * x_2 + 5.887718473063681e-07
    series_2 = series_2 * x_2 + 5.0873575784895646e-06
    series_2 = series_2 * x_2 - 1.593748473631746e-05
    series_2 = series_2 * x_2 - 0.00013433392376585799
    series_2 = series_2 * x_2 + 0.00041699773294437203
    series_2 = series_2 * x_2 + 0.0028533297267512897
    series_2 = series_2 * x_2 - 0.009862484161424562
    series_2 = series_2 * x_2 - 0.03792844797041318
    series_2 = series_2 * x_2 + 0.16287044133824025
    far = series_2 / (r * s)
    regular = (near if r < 1.0 else far)
    return (1e999 if r == 0.0 else regular)


def laplacian_m2_constants() -> Constants:
    return ()


def laplacian_m2(s: float, p: Constants) -> float:
    """The Laplace–Beltrami image, at the squared chord s in [0, 4]."""
    r = sqrt(s)
    logarithm = log(4.0 * s)
    x = r - 0.25
    series = -4.820715258282344e-05
    series = series * x + 0.0001265056394683692
    series = series * x - 0.0003299817144747826
    series = series * x + 0.0009171116758382363
    series = series * x - 0.0026582856035898867
    series = series * x + 0.008179093466142796
    series = series * x - 0.027628218653828474
    series = series * x + 0.1099965311171236
    series = series * x - 0.6358414198403431
    series = series * x - 4.878563336463685
    series = series * x + 3.474164906178867
    series = series * x + 9.782721072669355
    series = series * x - 5.051840689649149
    series = series * x + 0.4257221372919678
    near = series + logarithm * ((1.125 * s - 3.5) * s + 1.0)
    logarithm_2 = log(s)
    series_2 = 2.813305785622606e-15
    series_2 = series_2 * logarithm_2 + 2.033254582268592e-14
    series_2 = series_2 * logarithm_2 - 1.1620031213610432e-13
    series_2 = series_2 * logarithm_2 - 1.223212348478466e-12
    series_2 = series_2 * logarithm_2 + 3.094884610715633e-12
    series_2 = series_2 * logarithm_2 + 5.665070036434255e-11
    series_2 = series_2 * logarithm_2 - 4.9797424146403586e-11
    series_2 = series_2 * logarithm_2 - 2.3852810735458845e-09
    series_2 = series_2 * logarithm_2 - 6.738415744146454e-10
    series_2 = series_2 * logarithm_2 + 9.37203062322767e-08
    series_2 = series_2 * logarithm_2 + 9.981515563773094e-08
    series_2 = series_2 * logarithm_2 - 3.4566876869783615e-06
    series_2 = series_2 * logarithm_2 - 4.847387005243522e-06
    series_2 = series_2 * logarithm_2 + 0.00011861665285751819
    series_2 = series_2 * logarithm_2 + 0.0001345609823235318
    series_2 = series_2 * logarithm_2 - 0.0036216215958108345
    series_2 = series_2 * logarithm_2 - 0.0004767313810876936
    series_2 = series_2 * logarithm_2 + 0.09045595192225835
    series_2 = series_2 * logarithm_2 + 0.02118379383730165
    far = series_2 / r
    regular = (near if r < 0.5 else far)
    return (-1e999 if r == 0.0 else regular)


def cap_m2_constants() -> Constants:
    return ()


def cap_m2(s: float, p: Constants) -> float:
    """The integral over the cap about the centre, at the squared chord s in [0, 4]."""
    r = sqrt(s)
    logarithm = log(s)
    x = r - 0.5
    series = 2.3356576474735703e-07
    series = series * x - 6.833286404931032e-07
    series = series * x + 1.8128126037730649e-06
    series = series * x - 5.564054833451283e-06
    series = series * x + 1.7588565091580352e-05
    series = series * x - 5.7083214911937336e-05
    series = series * x + 0.00019345907866832448
    series = series * x - 0.0006974608353867755
    series = series * x + 0.002765704453299944
    series = series * x - 0.012967929841151552
    series = series * x + 0.0891467879268857
    series = series * x + 0.6907545199606857
    series = series * x - 0.13800716239989816
    series = series * x - 0.6800135103106214
    series = series * x - 0.2617749717085484
    series = series * x + 1.5525024020814544
    near = s * series + 0.39269908169872414 * logarithm * s * s * (-0.5 * s + 1.0)
    x_2 = r - 1.5
    far = -2.624643896275925e-07
    far = far * x_2 + 5.170626865272829e-07
    far = far * x_2 - 7.604018504454156e-07
    far = far * x_2 + 1.5328194121030844e-06
    far = far * x_2 - 3.1256776385371082e-06
    far = far * x_2 + 5.798658006390487e-06
    far = far * x_2 - 9.296340018500298e-06
    far = far * x_2 + 8.469566589747702e-06
    far = far * x_2 + 2.5662848008049824e-05
    far = far * x_2 - 0.00022666064641272942
    far = far * x_2 + 0.0011748795732952665
    far = far * x_2 - 0.005376733809937415
    far = far * x_2 + 0.02398806433361747
    far = far * x_2 - 0.11038425512773604
    far = far * x_2 + 0.5611374398843835
    far = far * x_2 + 2.9365905906546845
    far = far * x_2 + 2.5926606536526853
    return (near if r < 1.0 else far)


def value_m3_constants() -> Constants:
    return ()


def value_m3(s: float, p: Constants) -> float:
    """The kernel, at the squared chord s in [0, 4]."""
    r = sqrt(s)
    logarithm = log(s)
    x = r - 0.5
    series = -1.1435517779641966e-07
    series = series * x + 3.156144097578126e-07
    series = series * x - 7.670196096936447e-07
    series = series * x + 2.2010752743404444e-06
    series = series * x - 6.477554482267689e-06
    series = series * x + 1.9340679684368535e-05
    series = series * x - 5.954026614609781e-05
    series = series * x + 0.00019125173505559986
    series = series * x - 0.0006532114542647815
    series = series * x + 0.0024566857582137003
    series = series * x - 0.010967999998745637
    series = series * x + 0.07245599999824578
    series = series * x + 0.5472491870439762
    series = series * x - 0.120901625911955
    series = series * x - 0.7942692683396059
    series = series * x + 0.21168154461638694
    series = series * x + 0.007550124463846349
    near = 1 / 3 + s * series + 0.375 * logarithm * s * s * (-5 / 12 * s + 1.0)
    x_2 = r - 1.5
    far = 1.3488004516254666e-07
    far = far * x_2 - 2.672020783269609e-07
    far = far * x_2 + 3.934133354070551e-07
    far = far * x_2 - 8.258519582697944e-07
    far = far * x_2 + 1.815099540950652e-06
    far = far * x_2 - 3.862312740781887e-06
    far = far * x_2 + 8.272298432532025e-06
    far = far * x_2 - 1.783412083063165e-05
    far = far * x_2 + 3.837339966068294e-05
    far = far * x_2 - 8.157820729728663e-05
    far = far * x_2 + 0.0001684192869680993
    far = far * x_2 - 0.00032631380415014936
    far = far * x_2 + 0.000544718267654809
    far = far * x_2 - 0.0005396444898871557
    far = far * x_2 - 0.0012541418334672334
    far = far * x_2 + 0.011621806337922124
    far = far * x_2 - 0.057236311989911914
    far = far * x_2 + 0.23773432935472935
    return (near if r < 1.0 else far)


def first_m3_constants() -> Constants:
    return ()


def first_m3(s: float, p: Constants) -> float:
    """The first derivative in t, at the squared chord s in [0, 4]."""
    r = sqrt(s)
    logarithm = log(s)
    x = r - 0.5
    series = -8.197287644927562e-07
    series = series * x + 2.124365996870716e-06
    series = series * x - 4.722828001814907e-06
    series = series * x + 1.2590260450497979e-05
    series = series * x - 3.425229000224588e-05
    series = series * x + 9.338166630261629e-05
    series = series * x - 0.00025919056577991463
    series = series * x + 0.0007377290706482264
    series = series * x - 0.0021749396344874013
    series = series * x + 0.0067589489046454825
    series = series * x - 0.022876799989942537
    series = series * x + 0.0905839999866873
    series = series * x - 0.5195800000002457
    series = series * x - 2.8923451222638024
    series = series * x + 1.5811823166039412
    series = series * x + 2.2865883539244334
    series = series * x - 1.5778195424717725
    near = 0.5 + r * series - 1.5 * logarithm * s * (-0.625 * s + 1.0)
    x_2 = r - 1.5
    far = -1.5265346743303184e-06
    far = far * x_2 + 2.6169521077591343e-06
    far = far * x_2 - 2.710500277110934e-06
    far = far * x_2 + 4.943537047363565e-06
    far = far * x_2 - 9.985412783946915e-06
    far = far * x_2 + 1.818132042779804e-05
    far = far * x_2 - 3.319998583409077e-05
    far = far * x_2 + 6.182816377660124e-05
    far = far * x_2 - 0.00011631452352061022
    far = far * x_2 + 0.00022071563868158455
    far = far * x_2 - 0.0004220735002772474
    far = far * x_2 + 0.0008114644261621374
    far = far * x_2 - 0.0015625567756615889
    far = far * x_2 + 0.0029964599143438016
    far = far * x_2 - 0.0056736249034592895
    far = far * x_2 + 0.010468320213431463
    far = far * x_2 - 0.018426071657862232
    far = far * x_2 + 0.029797685445797608
    far = far * x_2 - 0.040934102668299756
    far = far * x_2 + 0.038157541326607945
    return (near if r < 1.0 else far)


def second_m3_constants() -> Constants:
    return ()


def second_m3(s: float, p: Constants) -> float:
    """The second derivative in t, at the squared chord s in [0, 4]."""
    r = sqrt(s)
    logarithm = log(64.0 * s)
    x = r - 0.0625
    series = -0.03972144162238035
    series = series * x + 0.08464977192091178
    series = series * x - 0.1859652563248948
    series = series * x + 0.43352348210130665
    series = series * x - 1.1334376753981485
    series = series * x + 3.993714634003931
    series = series * x + 20.96433983569732
    series = series * x - 11.165659245988685
    series = series * x - 8.772926449419495
    series = series * x + 1.500364153638473
    near = 3.0 * logarithm * (-1.25 * s + 1.0) + series / r
    logarithm_2 = log(s)
    x_2 = 1.375 + logarithm_2
    series_2 = -6.627985857697446e-22
    series_2 = series_2 * x_2 - 4.952044861317925e-21
    series_2 = series_2 * x_2 + 4.389354225041164e-20
    series_2 = series_2 * x_2 + 5.214567728100936e-19
    series_2 = series_2 * x_2 - 4.618968922647955e-19
    series_2 = series_2 * x_2 - 2.7099336888351672e-17
    series_2 = series_2 * x_2 - 8.883042143688391e-17
    series_2 = series_2 * x_2 + 7.935737772241885e-16
    series_2 = series_2 * x_2 + 7.133198790544532e-15
    series_2 = series_2 * x_2 - 2.7870877489248624e-15
    series_2 = series_2 * x_2 - 3.081520949040231e-13
    series_2 = series_2 * x_2 - 1.1570855971352083e-12
    series_2 = series_2 * x_2 + 7.875444537824947e-12
    series_2 = series_2 * x_2 + 7.686334803430561e-11
    series_2 = series_2 * x_2 - 2.2163878626688673e-11
    series_2 = series_2 * x_2 - 3.032464780688231e-09
    series_2 = series_2 * x_2 - 9.446181776719957e-09
    series_2 = series_2 * x_2 + 8.00010421885379e-08
    series_2 = series_2 * x_2 + 5.669613270706793e-07
    series_2 = series_2 * x_2 - 1.1442925861636177e-06
    series_2 = series_2 * x_2 - 2.0712894300922098e-05
    series_2 = series_2 * x_2 - 9.50204035181849e-06
    series_2 = series_2 * x_2 + 0.0005456477523275716
    series_2 = series_2 * x_2 + 0.0009505463253598338
    series_2 = series_2 * x_2 - 0.010598601735528273
    series_2 = series_2 * x_2 - 0.019548595232085693
    series_2 = series_2 * x_2 + 0.13504771725412454
    far = series_2 / s
    regular = (near if r < 0.125 else far)
    return (1e999 if r == 0.0 else regular)


def laplacian_m3_constants() -> Constants:
    return ()


def laplacian_m3(s: float, p: Constants) -> float:
    """The Laplace–Beltrami image, at the squared chord s in [0, 4]."""
    r = sqrt(s)
    w = 1.0 - r
    logarithm = log(s)
    x = r - 0.5
    series = -1.7487314879960176e-06
    series = series * x + 5.013809735835357e-06
    series = series * x - 1.2886190244006365e-05
    series = series * x + 3.897924930860692e-05
    series = series * x - 0.00012201497193957772
    series = series * x + 0.00039356975553895564
    series = series * x - 0.0013353366152519253
    series = series * x + 0.004870976515929292
    series = series * x - 0.019850331798095297
    series = series * x + 0.09794102922192088
    series = series * x - 0.7351519999819633
    series = series * x - 7.291886244554052
    series = series * x - 0.0576756113206443
    series = series * x + 20.936603415698205
    series = series * x - 4.359619265133184
    series = series * x - 9.779957713641432
    series = series * x + 4.60507516699081
    near = r * series + 6.0 * logarithm * s * w * (r + 1.0) * (-0.3125 * s + 1.0) - 1.0
    x_2 = r - 1.5
    far = -3.3849599399939655e-06
    far = far * x_2 + 5.71809451926128e-06
    far = far * x_2 - 5.4898536597839056e-06
    far = far * x_2 + 9.847363232540755e-06
    far = far * x_2 - 1.998776623225544e-05
    far = far * x_2 + 3.550426550300505e-05
    far = far * x_2 - 6.287135227380747e-05
    far = far * x_2 + 0.00011357882743807204
    far = far * x_2 - 0.0002065991946824239
    far = far * x_2 + 0.000377612389600336
    far = far * x_2 - 0.0006931210652271084
    far = far * x_2 + 0.0012750191347697078
    far = far * x_2 - 0.0023428605407167166
    far = far * x_2 + 0.0042791950723981105
    far = far * x_2 - 0.007710867134564823
    far = far * x_2 + 0.01354672348806924
    far = far * x_2 - 0.022748136294093554
    far = far * x_2 + 0.03518058898557146
    far = far * x_2 - 0.04599806475429883
    far = far * x_2 + 0.03698744058068509
    far = far * x_2 + 0.036402390207723706
    return (near if r < 1.0 else far)


def cap_m3_constants() -> Constants:
    return ()


def cap_m3(s: float, p: Constants) -> float:
    """The integral over the cap about the centre, at the squared chord s in [0, 4]."""
    r = sqrt(s)
    logarithm = log(s)
    x = r - 0.5
    series = -2.4790507218091916e-07
    series = series * x + 7.453249179255031e-07
    series = series * x - 2.043036701642935e-06
    series = series * x + 6.5422937360299995e-06
    series = series * x - 2.1828789773020398e-05
    series = series * x + 7.607750511049565e-05
    series = series * x - 0.0002845393354427692
    series = series * x + 0.0011867880110673227
    series = series * x - 0.00598447787837599
    series = series * x + 0.04601526257555754
    series = series * x + 0.49510969241010966
    series = series * x + 0.29194515020685063
    series = series * x - 0.9142406449436901
    series = series * x - 0.5958282354960136
    series = series * x + 0.018895044792561905
    series = series * x + 0.004790906992530047
    series = series * x + 1.029303461714479
    s2 = s * s
    near = s * series + 0.39269908169872414 * logarithm * s * s2 * (-0.3125 * s + 1.0)
    x_2 = r - 1.5
    far = 2.6830115744049414e-07
    far = far * x_2 - 6.175872483999441e-07
    far = far * x_2 + 1.1819623355030359e-06
    far = far * x_2 - 2.795936694461297e-06
    far = far * x_2 + 6.6428398474877245e-06
    far = far * x_2 - 1.5100722435845346e-05
    far = far * x_2 + 3.214974320482266e-05
    far = far * x_2 - 5.787081409545871e-05
    far = far * x_2 + 4.959014226186441e-05
    far = far * x_2 + 0.0002905269918595592
    far = far * x_2 - 0.0025932070091494995
    far = far * x_2 + 0.015300488630713165
    far = far * x_2 - 0.08336447009802578
    far = far * x_2 + 0.47714465670776535
    far = far * x_2 + 2.240593267820742
    far = far * x_2 + 1.9115504198735676
    return (near if r < 1.0 else far)


def value_m4_constants() -> Constants:
    return ()


def value_m4(s: float, p: Constants) -> float:
    """The kernel, at the squared chord s in [0, 4]."""
    r = sqrt(s)
    logarithm = log(s)
    x = r - 0.5
    series = 1.3454863488645928e-07
    series = series * x - 3.8277479740966724e-07
    series = series * x + 9.648693918445097e-07
    series = series * x - 2.8930905285701928e-06
    series = series * x + 8.98054834392595e-06
    series = series * x - 2.8666733617573766e-05
    series = series * x + 9.619609969871578e-05
    series = series * x - 0.00034702699779111146
    series = series * x + 0.0013999237264139285
    series = series * x - 0.006861672937072602
    series = series * x + 0.05170122856888637
    series = series * x + 0.5510707886674072
    series = series * x + 0.31905986599059755
    series = series * x - 1.1555080411439684
    series = series * x - 0.525000025605277
    series = series * x + 0.3440364299393153
    series = series * x + 0.15751108707370534
    series = series * x - 0.08219866051489029
    near = 0.25 + s * series - 0.1875 * logarithm * s * s * ((35 / 48 * s - 2.5) * s + 1.0)
    x_2 = r - 1.5
    far = 2.276873882554668e-08
    far = far * x_2 - 1.79938919438653e-08
    far = far * x_2 - 4.9190743493006535e-08
    far = far * x_2 + 2.1520481989781554e-07
    far = far * x_2 - 7.100471523577294e-07
    far = far * x_2 + 2.146134427418572e-06
    far = far * x_2 - 6.0602769428760335e-06
    far = far * x_2 + 1.6318637783759086e-05
    far = far * x_2 - 4.218829225335849e-05
    far = far * x_2 + 0.0001042601806818344
    far = far * x_2 - 0.0002420950969453547
    far = far * x_2 + 0.0005053065474047887
    far = far * x_2 - 0.0008254214831619209
    far = far * x_2 + 0.0003046409955695422
    far = far * x_2 + 0.005983628942857648
    far = far * x_2 - 0.04010359987979981
    far = far * x_2 + 0.1922449390348015
    return (near if r < 1.0 else far)


def first_m4_constants() -> Constants:
    return ()


def first_m4(s: float, p: Constants) -> float:
    """The first derivative in t, at the squared chord s in [0, 4]."""
    r = sqrt(s)
    logarithm = log(s)
    x = r - 0.5
    series = 1.2046038731849156e-06
    series = series * x - 3.206260946653018e-06
    series = series * x + 7.422614343268881e-06
    series = series * x - 2.0524650595583983e-05
    series = series * x + 5.823692362259972e-05
    series = series * x - 0.00016732770119268908
    series = series * x + 0.0004956149481541947
    series = series * x - 0.0015323836488631078
    series = series * x + 0.005043739718370676
    series = series * x - 0.018324663335887052
    series = series * x + 0.07938079998584774
    series = series * x - 0.5126639999808764
    series = series * x - 3.8232643093077017
    series = series * x + 0.8851113813835623
    series = series * x + 6.293993902830048
    series = series * x - 2.7706617878618998
    series = series * x - 0.166384712944955
    near = 1 / 6 + s * series + 0.75 * logarithm * s * ((35 / 24 * s - 3.75) * s + 1.0)
    x_2 = r - 1.5
    far = 5.43829385482303e-07
    far = far * x_2 - 8.865480454893374e-07
    far = far * x_2 + 7.943675551453539e-07
    far = far * x_2 - 1.3263482688435344e-06
    far = far * x_2 + 2.4979306794707532e-06
    far = far * x_2 - 3.9343590487252555e-06
    far = far * x_2 + 5.851050480428081e-06
    far = far * x_2 - 8.166183663584383e-06
    far = far * x_2 + 9.56132082906477e-06
    far = far * x_2 - 5.8038324451169796e-06
    far = far * x_2 - 1.4922592990580856e-05
    far = far * x_2 + 8.298445442543339e-05
    far = far * x_2 - 0.00027134218913546466
    far = far * x_2 + 0.0007445197764654229
    far = far * x_2 - 0.0018466010593247962
    far = far * x_2 + 0.004222472164962803
    far = far * x_2 - 0.008860240980778209
    far = far * x_2 + 0.016592047403908145
    far = far * x_2 - 0.02580199409261044
    far = far * x_2 + 0.026735733253199924
    return (near if r < 1.0 else far)


def second_m4_constants() -> Constants:
    return ()


def second_m4(s: float, p: Constants) -> float:
    """The second derivative in t, at the squared chord s in [0, 4]."""
    r = sqrt(s)
    logarithm = log(16.0 * s)
    x = r - 0.125
    series = 0.011612652370151745
    series = series * x - 0.026359647768284415
    series = series * x + 0.06116835709282115
    series = series * x - 0.15008082951910037
    series = series * x + 0.3976030430960204
    series = series * x - 1.2155029996965476
    series = series * x + 5.23938876255669
    series = series * x + 32.39779965414108
    series = series * x - 19.670910449350995
    series = series * x - 35.7192647398032
    series = series * x + 12.238736024122595
    series = series * x - 0.2198844971623996
    near = series - 1.5 * logarithm * ((4.375 * s - 7.5) * s + 1.0)
    logarithm_2 = log(s)
    x_2 = 0.6875 + logarithm_2
    series_2 = -1.9551080925141435e-19
    series_2 = series_2 * x_2 + 4.823861516398914e-20
    series_2 = series_2 * x_2 + 1.3653506085254618e-17
    series_2 = series_2 * x_2 + 2.035087150975537e-17
    series_2 = series_2 * x_2 - 5.384857900227919e-16
    series_2 = series_2 * x_2 - 2.0962697254019515e-15
    series_2 = series_2 * x_2 + 1.469762695263201e-14
    series_2 = series_2 * x_2 + 1.1614490289961345e-13
    series_2 = series_2 * x_2 - 2.2293919965226835e-13
    series_2 = series_2 * x_2 - 4.706977177810067e-12
    series_2 = series_2 * x_2 - 3.955573611355137e-12
    series_2 = series_2 * x_2 + 1.5119331837569456e-10
    series_2 = series_2 * x_2 + 4.74373287691859e-10
    series_2 = series_2 * x_2 - 3.8653322191830515e-09
    series_2 = series_2 * x_2 - 2.2528481407901573e-08
    series_2 = series_2 * x_2 + 7.404430117651073e-08
    series_2 = series_2 * x_2 + 7.688872855665627e-07
    series_2 = series_2 * x_2 - 8.334426445551035e-07
    series_2 = series_2 * x_2 - 2.0533876785244995e-05
    series_2 = series_2 * x_2 - 3.7505226126167677e-06
    series_2 = series_2 * x_2 + 0.00042897036177771383
    series_2 = series_2 * x_2 + 0.0003593142589704407
    series_2 = series_2 * x_2 - 0.00657445230970916
    series_2 = series_2 * x_2 - 0.005490832453593556
    series_2 = series_2 * x_2 + 0.05857478978733604
    far = series_2 / s
    regular = (near if r < 0.25 else far)
    return (1e999 if r == 0.0 else regular)


def laplacian_m4_constants() -> Constants:
    return ()


def laplacian_m4(s: float, p: Constants) -> float:
    """The Laplace–Beltrami image, at the squared chord s in [0, 4]."""
    r = sqrt(s)
    logarithm = log(4.0 * s)
    x = r - 0.25
    series = -0.0003858727494075436
    series = series * x + 0.001129250716065763
    series = series * x - 0.003399734592371685
    series = series * x + 0.011303051522005916
    series = series * x - 0.04193996292751108
    series = series * x + 0.1875486198173399
    series = series * x - 1.258677386078275
    series = series * x - 13.225216670677963
    series = series * x + 5.852163826270481
    series = series * x + 52.29311812167095
    series = series * x - 15.980737286245903
    series = series * x - 44.96494911993144
    series = series * x + 16.926024184891173
    series = series * x - 0.41885685374258563
    near = s * series - 1 / 3 - 3.0 * logarithm * s * (((-175 / 192 * s + 115 / 24) * s - 6.0) * s + 1.0)
    x_2 = r - 1.25
    far = 1.3205730752161674e-05
    far = far * x_2 - 1.637138925779028e-05
    far = far * x_2 - 3.536028792140455e-05
    far = far * x_2 + 4.1394187696554585e-05
    far = far * x_2 + 5.735045820569905e-05
    far = far * x_2 - 6.549924587881544e-05
    far = far * x_2 - 4.444318397801369e-05
    far = far * x_2 + 4.620540748211944e-05
    far = far * x_2 + 4.1841327487962185e-05
    far = far * x_2 - 4.67622920895623e-05
    far = far * x_2 + 6.834941700804109e-06
    far = far * x_2 - 1.5289810686237703e-05
    far = far * x_2 + 4.400968563944936e-05
    far = far * x_2 - 5.848015768635009e-05
    far = far * x_2 + 7.321195972358827e-05
    far = far * x_2 - 9.863801958196383e-05
    far = far * x_2 + 0.0001299237184830634
    far = far * x_2 - 0.00016146415482637085
    far = far * x_2 + 0.00018316559610235492
    far = far * x_2 - 0.00016808701621386446
    far = far * x_2 + 5.5254943938287143e-05
    far = far * x_2 + 0.00028307525934164694
    far = far * x_2 - 0.0011014572451276009
    far = far * x_2 + 0.002879997703965784
    far = far * x_2 - 0.006460616988639959
    far = far * x_2 + 0.013156517419910647
    far = far * x_2 - 0.024567346495091683
    far = far * x_2 + 0.04130650619442754
    far = far * x_2 - 0.05878826142628326
    far = far * x_2 + 0.0572018562940324
    far = far * x_2 + 0.012429415302104767
    return (near if r < 0.5 else far)


def cap_m4_constants() -> Constants:
    return ()


def cap_m4(s: float, p: Constants) -> float:
    """The integral over the cap about the centre, at the squared chord s in [0, 4]."""
    r = sqrt(s)
    logarithm = log(s)
    x = r - 0.5
    series = 2.9793463058106485e-07
    series = series * x - 9.335130137112449e-07
    series = series * x + 2.70255558740202e-06
    series = series * x - 9.241934281965935e-06
    series = series * x + 3.3570610760399394e-05
    series = series * x - 0.00013138516373273636
    series = series * x + 0.0005811437483753931
    series = series * x - 0.003171547090844828
    series = series * x + 0.027253816214056415
    series = series * x + 0.38257136657733026
    series = series * x + 0.5228157967275697
    series = series * x - 0.7191830053358252
    series = series * x - 1.2723582726985798
    series = series * x - 0.23133594345322064
    series = series * x + 0.40692024344538447
    series = series * x + 0.09428876346814118
    series = series * x - 0.0981037356751465
    series = series * x + 0.7522203969599737
    s2 = s * s
    near = s * series - 0.19634954084936207 * logarithm * s * s2 * ((0.4375 * s - 1.875) * s + 1.0)
    x_2 = r - 1.5
    far = 6.561197293041428e-08
    far = far * x_2 - 1.9895926200370497e-07
    far = far * x_2 + 5.196984369889367e-07
    far = far * x_2 - 1.478002938338617e-06
    far = far * x_2 + 4.129405621199281e-06
    far = far * x_2 - 1.1129690661923514e-05
    far = far * x_2 + 2.860777377684367e-05
    far = far * x_2 - 6.731218813025794e-05
    far = far * x_2 + 0.00012760602661424843
    far = far * x_2 - 7.064570140229883e-05
    far = far * x_2 - 0.001173059675369191
    far = far * x_2 + 0.01011685580002815
    far = far * x_2 - 0.06519465844789545
    far = far * x_2 + 0.4149715260142195
    far = far * x_2 + 1.8118658644846501
    far = far * x_2 + 1.5111523192000424
    return (near if r < 1.0 else far)
