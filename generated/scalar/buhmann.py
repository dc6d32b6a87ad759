"""Buhmann.

Written by ``sphsym derive`` from derivations/buhmann.py. Do not edit.

These are inlined into compiled loops, where division by zero does not raise and log(0) is finite. The p of
a function comes from the one whose name ends in _constants.
"""

from math import log, sqrt

Constants = tuple[float, ...]


def value_constants(scale: float) -> Constants:
    return (scale,)


def value(s: float, p: Constants) -> float:
    """The kernel, at the squared chord s in [0, 4]."""
    (scale,) = p
    rho = sqrt(s) / scale
    sigma = rho * rho
    logarithm = log(4.0 * sigma)
    x = rho - 0.25
    series = -29.317766166719345
    series = series * x + 17.341116916640328
    series = series * x - 5.832360385419959
    near = 1.0 + 6.0 * logarithm * sigma * sigma + series * sigma
    w = max(1.0 - rho, 0.0)
    w2 = w * w
    x_2 = min(rho, 1.0) - 0.75
    series_2 = 0.008362823406861604
    series_2 = series_2 * x_2 - 0.008422393652977126
    series_2 = series_2 * x_2 + 0.006712247331185589
    series_2 = series_2 * x_2 - 0.007316537717901145
    series_2 = series_2 * x_2 + 0.008383024327838317
    series_2 = series_2 * x_2 - 0.009652115648224551
    series_2 = series_2 * x_2 + 0.011558901583199254
    series_2 = series_2 * x_2 - 0.014541211296228145
    series_2 = series_2 * x_2 + 0.01940553251093123
    series_2 = series_2 * x_2 - 0.027892292258815524
    series_2 = series_2 * x_2 + 0.044143151885781357
    series_2 = series_2 * x_2 - 0.079577327674468
    series_2 = series_2 * x_2 + 0.17294939042173874
    series_2 = series_2 * x_2 - 0.5054523215518572
    series_2 = series_2 * x_2 + 2.624545639870688
    series_2 = series_2 * x_2 + 3.3730255768689386
    far = series_2 * w2 * w2
    return (near if rho < 0.5 else far)


def first_constants(scale: float) -> Constants:
    factor = 1.0 / (scale * scale)
    return scale, factor


def first(s: float, p: Constants) -> float:
    """The first derivative in t, at the squared chord s in [0, 4]."""
    scale, factor = p
    rho = sqrt(s) / scale
    sigma = rho * rho
    logarithm = log(4.0 * sigma)
    near = 24.0 + rho * (105.27106466687738 * (rho - 0.25) - 69.68223383328066) - 24.0 * logarithm * sigma
    w = max(1.0 - rho, 0.0)
    w2 = w * w
    x = min(rho, 1.0) - 0.75
    series = -1.755876108108825
    series = series * x + 1.5157635496649549
    series = series * x - 0.855364910727763
    series = series * x + 0.7868445913742965
    series = series * x - 0.7827794734336668
    series = series * x + 0.7278628994182377
    series = series * x - 0.6855153774325735
    series = series * x + 0.6622436282191848
    series = series * x - 0.654794223806137
    series = series * x + 0.665469821232926
    series = series * x - 0.6996067828857455
    series = series * x + 0.7672489315830636
    series = series * x - 0.8883192670735858
    series = series * x + 1.1053662485202143
    series = series * x - 1.5208222478902633
    series = series * x + 2.430839746583089
    series = series * x - 4.985555782064178
    series = series * x + 17.114621196677444
    far = series * w * w2
    profile = (near if rho < 0.5 else far)
    return factor * profile


def second_constants(scale: float) -> Constants:
    scale2 = scale * scale
    factor = 1.0 / (scale2 * scale2)
    return scale, factor


def second(s: float, p: Constants) -> float:
    """The second derivative in t, at the squared chord s in [0, 4]."""
    scale, factor = p
    rho = sqrt(s) / scale
    sigma = rho * rho
    logarithm = log(4.0 * sigma)
    near = 48.0 * logarithm + (-162.54212933375476 * (rho - 0.25) + 55.36446766656131) / rho
    w = max(1.0 - rho, 0.0)
    x = min(rho, 1.0) - 0.75
    series = 139742.96513476918
    series = series * x - 101669.15534246954
    series = series * x + 25922.426987646617
    series = series * x - 20433.104676256837
    series = series * x + 23137.348949364863
    series = series * x - 17163.491553835338
    series = series * x + 12143.507982842964
    series = series * x - 9095.756825469942
    series = series * x + 6839.964127891928
    series = series * x - 5111.407414698107
    series = series * x + 3816.7309284057396
    series = series * x - 2849.1855287045832
    series = series * x + 2125.1509251207353
    series = series * x - 1583.3658232665935
    series = series * x + 1178.0104056039859
    series = series * x - 874.7144042341899
    series = series * x + 647.7088062355508
    series = series * x - 477.65205186656306
    series = series * x + 349.98161128612736
    series = series * x - 253.6382456438524
    series = series * x + 179.9983844973185
    series = series * x - 121.70397295415076
    series = series * x + 70.12033671406449
    far = series * w * w
    regular = (near if rho < 0.5 else far)
    profile = (1e999 if rho == 0.0 else regular)
    return factor * profile


def laplacian_constants(scale: float) -> Constants:
    factor = 1.0 / (scale * scale)
    return scale, factor


def laplacian(s: float, p: Constants) -> float:
    """The Laplace–Beltrami image, at the squared chord s in [0, 4]."""
    scale, factor = p
    rho = sqrt(s) / scale
    sigma = rho * rho
    logarithm = log(4.0 * sigma)
    near = 24.0 * logarithm * sigma + rho * (-93.27106466687738 * (rho - 0.25) + 48.682233833280655) - 12.0
    w = max(1.0 - rho, 0.0)
    x = min(rho, 1.0) - 0.75
    series = 1.9868025298968692
    series = series * x - 1.7281459535496089
    series = series * x + 0.9921672377362367
    series = series * x - 0.9216187280656464
    series = series * x + 0.9244894876085294
    series = series * x - 0.8711382844275879
    series = series * x + 0.8335683995513711
    series = series * x - 0.8202204355365639
    series = series * x + 0.829170164453948
    series = series * x - 0.8659771522755139
    series = series * x + 0.9421505937931971
    series = series * x - 1.0801314645551663
    series = series * x + 1.3274460656218197
    series = series * x - 1.7971638102359067
    series = series * x + 2.811045308554167
    series = series * x - 5.593265718709445
    series = series * x + 18.36101014219349
    series = series * x + 7.721344700830639
    far = series * w * w
    profile = (near if rho < 0.5 else far)
    x_2 = rho - 0.25
    series_2 = -52.63553233343869
    series_2 = series_2 * x_2 + 21.682233833280655
    series_2 = series_2 * x_2 - 3.289720770839918
    near_2 = 12.0 * logarithm * sigma * sigma + series_2 * sigma
    w2 = w * w
    series_3 = 0.021290797188134442
    series_3 = series_3 * x - 0.021817103192290542
    series_3 = series_3 * x + 0.017927183903250696
    series_3 = series_3 * x - 0.019999642888497513
    series_3 = series_3 * x + 0.0235015573851943
    series_3 = series_3 * x - 0.027966319744777257
    series_3 = series_3 * x + 0.03486159580951995
    series_3 = series_3 * x - 0.046081012698660134
    series_3 = series_3 * x + 0.06548735787017286
    series_3 = series_3 * x - 0.10223246036869596
    series_3 = series_3 * x + 0.18122623119867753
    series_3 = series_3 * x - 0.38568744459893234
    series_3 = series_3 * x + 1.097379338315123
    series_3 = series_3 * x - 5.501817440517549
    series_3 = series_3 * x - 11.433778333802534
    series_3 = series_3 * x - 4.813487211565531
    far_2 = series_3 * w * w2
    profile_2 = (near_2 if rho < 0.5 else far_2)
    return factor * profile * (4.0 - s) - profile_2


def cap_constants(scale: float) -> Constants:
    factor = 3.141592653589793 * scale * scale
    return scale, factor


def cap(s: float, p: Constants) -> float:
    """The integral over the cap about the centre, at the squared chord s in [0, 4]."""
    scale, factor = p
    rho = sqrt(s) / scale
    sigma = rho * rho
    logarithm = log(4.0 * sigma)
    x = rho - 0.25
    series = -10.439255388906448
    series = series * x + 2.360744611093552
    series = series * x - 0.31472077083991795
    series = series * x - 1.252453461806653
    series = series * x + 0.7842216586370842
    sigma2 = sigma * sigma
    near = series * sigma + 2.0 * logarithm * sigma * sigma2
    w = max(1.0 - rho, 0.0)
    w2 = w * w
    x_2 = min(rho, 1.0) - 0.75
    series_2 = -0.00021918148338348603
    series_2 = series_2 * x_2 + 0.00026136265029353854
    series_2 = series_2 * x_2 - 0.00027536688036589073
    series_2 = series_2 * x_2 + 0.00036425212548626837
    series_2 = series_2 * x_2 - 0.0005098251802496662
    series_2 = series_2 * x_2 + 0.0007480473390508563
    series_2 = series_2 * x_2 - 0.0011781532373467095
    series_2 = series_2 * x_2 + 0.002026659179441901
    series_2 = series_2 * x_2 - 0.003900110197725585
    series_2 = series_2 * x_2 + 0.008708976297923717
    series_2 = series_2 * x_2 - 0.023960729885821364
    series_2 = series_2 * x_2 + 0.09093997844772378
    series_2 = series_2 * x_2 - 0.6318154019396731
    series_2 = series_2 * x_2 - 1.8331295524189568
    series_2 = series_2 * x_2 - 1.1035641506816294
    far = 2 / 15 + series_2 * w * w2 * w2
    profile = (near if rho < 0.5 else far)
    return factor * profile
