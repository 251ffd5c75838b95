//! Homomorphisms between groups of any kind, given by the images of generators.
//!
//! An element is mapped by writing it as a word in those generators. A preimage is found by writing an element as a word
//! in their images.

mod algebra;
mod check;
mod subgroups;

use std::cell::OnceCell;
use std::fmt;
use std::rc::Rc;

use super::group::{bracketed, perms_of};
use super::lazy::OnceCellExt;
use super::{Element, Family, Group, GroupError, GroupResult};
use crate::algebra::perm_group::PermHomomorphism;
use crate::algebra::{Budget, Word};

/// A shared handle to a homomorphism. Clones share what is known.
#[derive(Clone)]
pub struct Homomorphism(Rc<MapData>);

#[derive(Clone)]
struct MapData {
    source: Group,
    range: Group,
    generators: Vec<Element>,
    images: Vec<Element>,
    /// The source, with `generators` as its generators.
    domain: Group,
    /// The image, with `images` as its generators.
    image: Group,
    origin: Origin,
    /// The images of the generators of the source.
    generator_images: OnceCell<Vec<Element>>,
    /// For a permutation group as source: the map to the faithful permutation image of `image`.
    perm_map: OnceCell<PermHomomorphism>,
    is_injective: OnceCell<bool>,
}

/// What the construction tells about a homomorphism.
#[derive(Clone)]
enum Origin {
    Images,
    Identity,
    Conjugation(Element),
    /// A bijection.
    Isomorphism,
    /// A bijection, with the preimages of the generators of the range.
    WithInverse(Vec<Element>),
}

impl Homomorphism {
    fn from_parts(
        source: &Group,
        range: &Group,
        domain: Group,
        generators: Vec<Element>,
        image: Group,
        images: Vec<Element>,
    ) -> Homomorphism {
        Homomorphism(Rc::new(MapData {
            source: source.clone(),
            range: range.clone(),
            generators,
            images,
            domain,
            image,
            origin: Origin::Images,
            generator_images: OnceCell::new(),
            perm_map: OnceCell::new(),
            is_injective: OnceCell::new(),
        }))
    }

    /// `generators` are those of `domain`, which equals `source`.
    fn on_domain(
        source: &Group,
        range: &Group,
        domain: Group,
        generators: Vec<Element>,
        images: Vec<Element>,
    ) -> GroupResult<Homomorphism> {
        if generators.len() != images.len() {
            return Err(GroupError::invalid(format!(
                "there are {} generators but {} images",
                generators.len(),
                images.len()
            )));
        }
        let image = range.spanned_by(&images)?;
        Ok(Homomorphism::from_parts(source, range, domain, generators, image, images))
    }

    /// For generators of `source` and images that are known to give a homomorphism. Only their kinds are checked.
    pub fn unchecked(
        source: &Group,
        range: &Group,
        generators: Vec<Element>,
        images: Vec<Element>,
    ) -> GroupResult<Homomorphism> {
        Homomorphism::on_domain(source, range, source.spanned_by(&generators)?, generators, images)
    }

    /// [`Homomorphism::unchecked`] for the generators of `source`.
    pub fn on_generators(
        source: &Group,
        range: &Group,
        images: Vec<Element>,
        budget: &Budget,
    ) -> GroupResult<Homomorphism> {
        Homomorphism::on_domain(source, range, source.clone(), source.generators(budget)?, images)
    }

    /// The map of the generators of `source` to those of `range`, which is known to be a homomorphism.
    pub fn onto(source: &Group, range: &Group, budget: &Budget) -> GroupResult<Homomorphism> {
        Homomorphism::on_generators(source, range, range.generators(budget)?, budget)
    }

    /// The isomorphism that maps the generators of `domain`, which equals `source`, to those of `range`.
    pub(super) fn isomorphism(
        source: &Group,
        domain: &Group,
        range: &Group,
        budget: &Budget,
    ) -> GroupResult<Homomorphism> {
        let (generators, images) = (domain.generators(budget)?, range.generators(budget)?);
        let map = Homomorphism::from_parts(source, range, domain.clone(), generators, range.clone(), images);
        Ok(map.with_origin(Origin::Isomorphism))
    }

    pub fn identity(group: &Group, budget: &Budget) -> GroupResult<Homomorphism> {
        Ok(Homomorphism::isomorphism(group, group, group, budget)?.with_origin(Origin::Identity))
    }

    /// Conjugation by `element`, from `group` onto its conjugate.
    pub fn inner(group: &Group, element: &Element, budget: &Budget) -> GroupResult<Homomorphism> {
        let images = group
            .generators(budget)?
            .iter()
            .map(|generator| {
                budget.check()?;
                generator.conjugate(element)
            })
            .collect::<GroupResult<Vec<_>>>()?;
        let conjugate = group.conjugate(element, budget)?;
        let range = if group.contains(element, budget)? || conjugate.equals(group, budget)? {
            group
        } else {
            &conjugate
        };
        Ok(Homomorphism::on_generators(group, range, images, budget)?
            .with_origin(Origin::Conjugation(element.clone())))
    }

    /// The endomorphism of a free group with the given images.
    ///
    /// # Panics
    /// Unless there is an image for each generator.
    pub fn endomorphism(family: &Family, images: Vec<Word>) -> Homomorphism {
        assert_eq!(images.len(), family.rank());
        let (group, generators) = (family.group(), family.generators().map(Element::Word).collect());
        let elements = images.iter().map(|word| family.element(word.clone()).into()).collect();
        Homomorphism::from_parts(
            &group,
            &group,
            group.clone(),
            generators,
            Group::from_words(family, images),
            elements,
        )
    }

    /// Declares the map bijective, with these preimages of the generators of its range.
    #[must_use]
    pub fn with_inverse_images(self, preimages: Vec<Element>) -> Homomorphism {
        self.with_origin(Origin::WithInverse(preimages))
    }

    fn with_origin(mut self, origin: Origin) -> Homomorphism {
        Rc::make_mut(&mut self.0).origin = origin;
        self
    }

    pub fn source(&self) -> &Group {
        &self.0.source
    }

    pub fn range(&self) -> &Group {
        &self.0.range
    }

    /// The generators on which the map was given.
    pub fn generators(&self) -> &[Element] {
        &self.0.generators
    }

    /// The images of [`Homomorphism::generators`].
    pub fn images(&self) -> &[Element] {
        &self.0.images
    }

    /// The image, generated by [`Homomorphism::images`].
    pub fn image_group(&self) -> Group {
        self.0.image.clone()
    }

    /// The element by which the map was made to conjugate.
    pub fn conjugator(&self) -> Option<&Element> {
        match &self.0.origin {
            Origin::Conjugation(element) => Some(element),
            _ => None,
        }
    }

    pub fn is_identical(&self, other: &Homomorphism) -> bool {
        Rc::ptr_eq(&self.0, &other.0)
    }

    /// A number that only identical handles share.
    pub(crate) fn address(&self) -> usize {
        Rc::as_ptr(&self.0).addr()
    }

    /// The image, as the range itself where it is plain that they are equal.
    pub fn image_as_range(&self) -> Group {
        let reaches_generators = |family: &Family| {
            let mut reached = vec![false; family.rank()];
            for word in self
                .images()
                .iter()
                .filter_map(|image| image.word_in(family).ok())
                .filter(|word| word.len() == 1)
            {
                reached[word[0].generator()] = true;
            }
            !reached.contains(&false)
        };
        if self.is_made_bijective() || self.range().family().is_some_and(reaches_generators) {
            self.range().clone()
        } else {
            self.image_group()
        }
    }

    /// Whether the construction makes the map bijective.
    fn is_made_bijective(&self) -> bool {
        !matches!(self.0.origin, Origin::Images)
    }

    /// The images of the generators of the source.
    pub fn generator_images(&self, budget: &Budget) -> GroupResult<&[Element]> {
        if self.0.domain.is_identical(self.source()) {
            return Ok(self.images());
        }
        let images = self.0.generator_images.or_try(|| {
            self.source()
                .generators(budget)?
                .iter()
                .map(|generator| self.image_by_word(generator, budget))
                .collect()
        })?;
        Ok(images)
    }

    /// A member of the source as a word in [`Homomorphism::generators`].
    pub(super) fn in_generators(&self, element: &Element, budget: &Budget) -> GroupResult<Word> {
        self.0.domain.factorize(element, budget)?.ok_or(GroupError::NotMember)
    }

    /// An image that follows from the given ones, even if they define no homomorphism.
    pub(crate) fn image_by_word(&self, element: &Element, budget: &Budget) -> GroupResult<Element> {
        self.range().identity().times_word(&self.in_generators(element, budget)?, self.images(), budget)
    }

    /// An error if `element` is not in the source.
    pub fn image(&self, element: &Element, budget: &Budget) -> GroupResult<Element> {
        match (&self.0.origin, self.source().family(), self.range().family()) {
            (Origin::Identity, ..) => self.source().require_member(element, budget).map(|()| element.clone()),
            (Origin::Conjugation(by), ..) => {
                self.source().require_member(element, budget).and_then(|()| element.conjugate(by))
            }
            (_, Some(family), _) if self.source().is_whole() => self.range().identity().times_word(
                element.word_in(family)?,
                self.generator_images(budget)?,
                budget,
            ),
            (_, None, None) => {
                self.perm_map(budget)?.image(element.perm()?).map(Element::Perm).ok_or(GroupError::NotMember)
            }
            _ => self.image_by_word(element, budget),
        }
    }

    pub fn images_of(&self, elements: &[Element], budget: &Budget) -> GroupResult<Vec<Element>> {
        elements.iter().map(|element| self.image(element, budget)).collect()
    }

    /// An element that maps to `element`; `None` if that lies outside the image.
    pub fn preimage_representative(
        &self,
        element: &Element,
        budget: &Budget,
    ) -> GroupResult<Option<Element>> {
        let (group, preimages) = match (&self.0.origin, self.source().family(), self.range().family()) {
            (Origin::Identity, ..) => {
                return Ok(self.source().contains(element, budget)?.then(|| element.clone()));
            }
            (_, None, None) => {
                return Ok(self.perm_map(budget)?.preimage(element.perm()?).map(Element::Perm));
            }
            (Origin::WithInverse(preimages), ..) => (self.range(), &preimages[..]),
            _ => (&self.0.image, self.generators()),
        };
        let word = group.factorize(element, budget)?;
        word.map(|word| self.source().identity().times_word(&word, preimages, budget)).transpose()
    }

    fn perm_map(&self, budget: &Budget) -> GroupResult<&PermHomomorphism> {
        self.0.perm_map.or_try(|| {
            let images = match self.range().family() {
                Some(_) => self.0.image.perm_group(budget)?.generators().to_vec(),
                None => perms_of(self.images())?,
            };
            let map = PermHomomorphism::new(self.0.domain.perm_group(budget)?, images, budget)?;
            map.ok_or_else(|| GroupError::invalid("the images do not define a homomorphism"))
        })
    }

    /// The form that `Print` gives.
    pub fn printed(&self, budget: &Budget) -> GroupResult<String> {
        let source = self.source().printed(budget)?;
        Ok(match &self.0.origin {
            Origin::Identity => format!("IdentityMapping( {source} )"),
            Origin::Conjugation(by) => format!("ConjugatorIsomorphism( {source}, {by} )"),
            _ => {
                let (generators, images) = (bracketed(self.generators()), bracketed(self.images()));
                let range = self.range().printed(budget)?;
                budget.written(format_args!(
                    "GroupHomomorphismByImages( {source}, {range}, {generators}, {images} )"
                ))?
            }
        })
    }
}

/// The form for the prompt.
impl fmt::Display for Homomorphism {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0.origin {
            Origin::Identity => write!(f, "IdentityMapping( {} )", self.source()),
            Origin::Conjugation(by) => write!(f, "^{by}"),
            _ => write!(f, "{} -> {}", bracketed(self.generators()), bracketed(self.images())),
        }
    }
}

impl fmt::Debug for Homomorphism {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
