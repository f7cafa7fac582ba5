"""A worm drive through its move in small steps of time. It shares no code with the product.

It takes from a result only what the parts are: ratio, efficiency, sizes, and the bearings' places.
The worm lies along X under the wheel, whose axis is Z. All is in N, mm and seconds.
"""

import numpy as np

STEPS = 40_000
X, Y, Z = np.eye(3)


def trapezoid(length, time, ramp, dwell):
    """The speed and the acceleration in the middle of each step, and the time of a step."""
    step = (time + dwell) / STEPS
    edges, top = step * np.arange(STEPS + 1), length / (time - ramp)
    speeds = np.interp(edges, (0, ramp, time - ramp, time), (0, top, top, 0))
    return (speeds[1:] + speeds[:-1]) / 2, np.diff(speeds) / step, step


def at_the_wheel(duty, values):
    """Its speed in rad/s, its acceleration and its torque in N·m, positive as the load works."""
    timing = duty["move_time"], duty["acceleration_time"], duty["dwell_time"]
    if duty["kind"] == "worm":
        speed, rate, step = trapezoid(np.radians(duty["move_angle"]), *timing)
        torque = duty["output_torque"] * np.sign(speed) + duty["load_inertia"] / 1e4 * rate
        return speed, rate, torque, step
    speed, rate, step = trapezoid(duty["move_distance"] / 1000, *timing)
    speed, rate, slope = (
        np.append(speed, -speed),
        np.append(rate, -rate),
        np.radians(duty["incline"]),
    )
    mass, balance = duty["mass"], duty.get("counterweight", 0)
    resisting = duty["friction"] * (mass + balance) * 9.81 * np.cos(slope) + duty["force"]
    force = (mass + balance) * rate + (mass - balance) * 9.81 * np.sin(slope)
    force += resisting * np.sign(speed)
    radius = values["pinion_diameter_mm"] / 2000
    return speed / radius, rate / radius, force * radius / duty["drives"], step


def motor(duty, values):
    """Its peak and RMS torque, and the energy that it takes back."""
    speed, rate, torque, step = at_the_wheel(duty, values)
    ratio, forwards = values["ratio"], values["efficiency"]
    through = torque / ratio + values["gear_inertia_kgcm2"] / 1e4 * rate * ratio
    backwards = np.where(speed == 0, max(0, 2 - 1 / forwards), 2 - 1 / forwards)
    own = through * np.where(through * speed > 0, 1 / forwards, backwards)
    own += duty["motor_inertia"] / 1e4 * rate * ratio
    own += np.sign(speed) * 9550 * values.get("idle_loss_kW", 0) / duty["input_speed"]
    power = own * speed * ratio
    return np.abs(own).max(), np.sqrt(np.mean(own**2)), -power[power < 0].sum() * step


def bearing_lives(duty, chosen):
    """In hours, by the bearings' names. The worm works ccw, and has a right hand."""
    values = chosen.values
    speed, _, torque, _ = at_the_wheel(duty, values)
    ratio, efficiency, a = values["ratio"], values["efficiency"], values["centre_distance_mm"]
    worm, wheel = values["worm_diameter_mm"] / 2, values["wheel_diameter_mm"] / 2
    lead, pressure = np.radians([values["lead_angle_deg"], values["pressure_angle_deg"]])
    along = 1000 * torque / wheel
    across = (
        1000
        * torque
        / ratio
        / worm
        * np.where(torque * speed > 0, 1 / efficiency, 2 - 1 / efficiency)
    )
    apart = np.tan(pressure) * np.abs(along * np.cos(lead) + across * np.sin(lead))
    # The thread screws the wheel's rim towards -X, and its top drags that rim towards +Z.
    on_wheel = np.outer(-along, X) + np.outer(across, Z) + np.outer(apart, Y)
    loads = [(X, -a * Y, [(-on_wheel, (worm - a) * Y)]), (Z, 0 * Y, [(on_wheel, -wheel * Y)])]
    if duty["kind"] == "axis":
        loads[1][2].append(on_pinion(duty, chosen, torque))
    lives = {}
    for (axis, origin, forces), shaft, line, turns in zip(
        loads, chosen.train, chosen.drive.lines, (ratio, 1), strict=True
    ):
        radial, thrust = reactions(axis, origin, forces, list(shaft.bearings.values()))
        pair = [bearing for _, bearing in line.bearings]
        rpm = np.abs(speed) * turns * 30 / np.pi
        for index, name in enumerate(shaft.bearings):
            lives[name] = life(
                pair,
                index,
                values["running_factor"] * radial,
                values["running_factor"] * thrust,
                rpm,
            )
    return lives


def on_pinion(duty, chosen, torque):
    """The rack's force, and where it acts. The pinion works cw, as the wheel does."""
    pinion, angle = chosen.drive.gears.rack_drive.pinion, np.radians(duty["rack_angle"])
    outwards = np.array([np.sin(angle), -np.cos(angle), 0])
    radius, helix = pinion.reference_diameter / 2, np.radians(pinion.helix_angle)
    tangential = 1000 * torque / radius
    apart = np.abs(tangential) * np.tan(np.radians(pinion.pressure_angle)) / np.cos(helix)
    # Like a screw in a nut, a right-hand pinion that drives cw moves towards -Z.
    thrust = tangential * np.tan(helix) * (-1 if pinion.hand == "right" else 1)
    force = (
        np.outer(tangential, np.cross(Z, outwards))
        - np.outer(apart, outwards)
        + np.outer(thrust, Z)
    )
    return force, radius * outwards + chosen.values["pinion_distance_mm"] * Z


def reactions(axis, origin, forces, places):
    """The size of each bearing's radial load, and the thrust towards the second."""
    radial = []
    for own, other in (places, places[::-1]):
        moment = sum(np.cross(at - origin - other * axis, force) for force, at in forces)
        radial.append(np.linalg.norm(np.cross(moment, axis), axis=1) / abs(own - other))
    return np.array(radial), sum(force @ axis for force, _ in forces)


def life(pair, index, radial, thrust, rpm):
    """Of one of two opposed tapered or angular bearings: each step uses up its share of it."""
    ys = [each.Y if each.type == "tapered" else 0.57 for each in pair]
    induced = [0.5 * load / y for load, y in zip(radial, ys, strict=True)]
    axial = np.maximum(induced[index], induced[1 - index] + (thrust if index else -thrust))
    bearing, own = pair[index], radial[index]
    limit, x, power = (bearing.e, 0.4, 10 / 3) if bearing.type == "tapered" else (1.14, 0.35, 3)
    load = np.where(axial > limit * own, np.maximum(own, x * own + ys[index] * axial), own)
    return 1e6 / np.mean(60 * rpm * (load / (1000 * bearing.dynamic_rating)) ** power)
